import { wholeGrid } from "./cell-arrays.js";
import { formatCount, limits } from "./limits.js";
import type { LengthUnit, Reading } from "./reading.js";
import type { Scanner } from "./scanner.js";

type Setting = (scanner: Scanner, reading: Reading) => void;

const lengthUnits = new Map<string, LengthUnit>([
  ["METRES", "m"],
  ["METERS", "m"],
  ["METRE", "m"],
  ["METER", "m"],
  ["M", "m"],
  ["FEET", "ft"],
  ["FT", "ft"],
  ["CM", "cm"],
]);

function lengthUnit(scanner: Scanner, name = "METRES"): LengthUnit {
  const unit = lengthUnits.get(name.toUpperCase());
  if (unit) return unit;
  throw scanner.error(`${scanner.keyword} names the unit "${name.slice(0, 30)}". Use METRES, FEET or CM.`);
}

const readShape: Setting = (scanner, reading) => {
  const { deck, cells } = reading;
  const { keyword } = scanner;
  const items = scanner.record(keyword === "DIMENS" ? 3 : 5);
  const [nx, ny, nz] = ["NX", "NY", "NZ"].map((name, axis) => scanner.number(items[axis], name));
  const stated = `${keyword} gives ${nx} × ${ny} × ${nz} cells`;
  if (![nx, ny, nz].every((count) => Number.isInteger(count) && count >= 1)) {
    throw scanner.error(`${stated}. Give three whole numbers of at least 1.`);
  }
  if (nx * ny * nz > limits.cells) {
    throw scanner.error(`${stated}, and the limit is ${formatCount(limits.cells)}. Export a part, or a coarser grid.`);
  }
  if (deck.shape && deck.shape.join() !== [nx, ny, nz].join()) {
    throw scanner.error(`${stated}, but the grid was given ${deck.shape.join(" × ")} before. Make the two agree.`);
  }
  if (Number(items[3] ?? 1) > 1 || items[4]?.toUpperCase().startsWith("T")) {
    const fix = "Export one reservoir in Cartesian coordinates.";
    reading.refuse(scanner, "SPECGRID with several reservoirs or radial coordinates", { changes: "arrays", fix });
  }
  deck.shape = [nx, ny, nz];
  cells.setShape(scanner, deck.shape);
};

const readMapAxes: Setting = (scanner, { deck }) => {
  const items = scanner.record(6);
  const axes = ["X1", "Y1", "X2", "Y2", "X3", "Y3"].map((name, index) => scanner.number(items[index], name));
  const [x1, y1, x2, y2, x3, y3] = axes;
  if ((x3 - x2) * (y1 - y2) === (y3 - y2) * (x1 - x2)) {
    throw scanner.error("MAPAXES has its three points on one line. Give a point on y, the origin and a point on x.");
  }
  deck.mapAxes = axes;
};

const readGridUnit: Setting = (scanner, reading) => {
  const [unit, frame] = scanner.record(2);
  reading.deck.lengthUnit = lengthUnit(scanner, unit);
  reading.isOnMap = frame?.toUpperCase() === "MAP";
};

const readMapUnit: Setting = (scanner, { deck }) => {
  deck.mapUnit = lengthUnit(scanner, scanner.record(1)[0]);
};

const readMinimumPoreVolume: Setting = (scanner, { deck }) => {
  deck.minimumPoreVolume = scanner.number(scanner.record(1)[0] ?? "1e-6", "the least pore volume");
};

const readPinch: Setting = (scanner, { deck }) => {
  deck.pinchThickness = scanner.number(scanner.record(5)[0] ?? "0.001", "the threshold thickness");
};

const readTableCount: Setting = (scanner, reading) => {
  reading.tableCount = scanner.number(scanner.record()[0] ?? "1", "the number of saturation tables");
};

const readBox: Setting = (scanner, reading) => {
  const { cells } = reading;
  const items = scanner.record(6);
  if (!reading.wantsArrays) return;
  cells.box = cells.readBox(scanner, items, cells.shape && wholeGrid(cells.shape));
  if (!cells.shape) reading.needsShape(scanner);
};

/** Keywords of one record, which describe the grid or how later keywords are read. */
export const settings: ReadonlyMap<string, Setting> = new Map([
  ["DIMENS", readShape],
  ["SPECGRID", readShape],
  ["MAPAXES", readMapAxes],
  ["GRIDUNIT", readGridUnit],
  ["MAPUNITS", readMapUnit],
  ["MINPV", readMinimumPoreVolume],
  ["MINPORV", readMinimumPoreVolume],
  ["PINCH", readPinch],
  ["TABDIMS", readTableCount],
  ["BOX", readBox],
]);
