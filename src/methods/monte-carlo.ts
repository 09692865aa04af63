import type { Output, Simulation } from "../models/model.js";
import { Footprint } from "../risk/footprint.js";
import { sampleLaw } from "../statistics/law.js";
import type { Estimate, Method, Selection, Stage } from "./method.js";
import { quantitiesOf, type Study, variesInTime } from "./study.js";

/** The full model in every realization, and the empirical distributions of what it gives. */
export const monteCarlo: Method = {
  name: "monte-carlo",
  summary: "The full model in every realization.",
  settings: () => ({}),
  prepare: () => ({}),
  stages: (study) => [fullStage(study)],

  estimate(study, [tally]) {
    const { columns, fields } = layoutOf(study);
    const columnOf = new Map(columns.map((selection, place) => [keyOf(selection), place]));
    const fieldOf = new Map(fields.map((selection, place) => [keyOf(selection), place]));
    const probeCells = new Set(study.probes.map(({ cell }) => cell));
    const reader: Estimate["reader"] = (selection) => {
      const place =
        selection.cell === undefined || probeCells.has(selection.cell) ? columnOf.get(keyOf(selection)) : undefined;
      return place === undefined ? undefined : (row) => row[place];
    };
    return {
      quantities: quantitiesOf(study),
      isContinuous: false,
      reader,
      law(selection) {
        const read = reader(selection);
        if (read) return sampleLaw(tally.column(read));
        const { quantity, time, cell = 0 } = selection;
        return tally.fields[fieldOf.get(keyOf({ quantity, time })) ?? -1].law(cell);
      },
      assess: () => ({ diagnostics: {}, warnings: [] }),
    };
  },
};

function keyOf({ quantity, time, cell }: Selection): string {
  return `${time}/${cell}/${quantity}`;
}

/** Scalars, series and the fields at probes are columns of the row; whole fields go to accumulators. */
function layoutOf(study: Study): { columns: Selection[]; fields: Selection[] } {
  const columns: Selection[] = [];
  const fields: Selection[] = [];
  for (const [quantity, output] of Object.entries(quantitiesOf(study))) {
    for (const time of variesInTime(output) ? study.times : [undefined]) {
      if (output.kind !== "field") columns.push({ quantity, time });
      else {
        fields.push({ quantity, time });
        columns.push(...study.probes.map(({ cell }) => ({ quantity, time, cell })));
      }
    }
  }
  return { columns, fields };
}

function fullStage(study: Study): Stage {
  const { columns, fields } = layoutOf(study);
  const quantities = quantitiesOf(study);
  const reportOf = new Map(study.times.map((time, report) => [time, report]));
  return {
    name: "realizations",
    count: study.method.realizations,
    rowLength: columns.length,
    fields: fields.map(({ quantity }) => ({ thresholds: study.exceedance[quantity] ?? [] })),
    observe(model, inputs, context, into) {
      const simulation = model.simulate(inputs, context);
      const report = ({ time }: Selection) => (time === undefined ? 0 : (reportOf.get(time) ?? 0));
      const fieldAt = (name: string, selection: Selection) => {
        const field = simulation.fields?.[name]?.[report(selection)];
        if (field?.length !== study.grid.active.length)
          throw new Error(`The model gave no value of ${name} for every cell.`);
        return field;
      };
      fields.forEach((selection, place) => {
        const values = fieldAt(selection.quantity, selection);
        const kept = into.fields[place];
        for (let cell = 0; cell < values.length; cell++) {
          kept[cell] = study.grid.active[cell] ? values[cell] : 0;
          if (!Number.isFinite(kept[cell])) checkValue(kept[cell], selection.quantity, quantities[selection.quantity]);
        }
      });
      columns.forEach((selection, place) => {
        const { quantity, cell } = selection;
        if (quantity === "footprintArea" && study.footprint) {
          const footprint = context.reuse("footprint", () => new Footprint(study.grid));
          into.row[place] = footprint.area(fieldAt(study.footprint.field, selection), study.footprint.threshold);
        } else if (cell !== undefined) into.row[place] = fieldAt(quantity, selection)[cell];
        else
          into.row[place] = checkValue(
            numberIn(simulation, quantity, report(selection)),
            quantity,
            quantities[quantity],
          );
      });
    },
  };
}

function numberIn({ scalars, series }: Simulation, quantity: string, report: number): number {
  return scalars?.[quantity] ?? series?.[quantity]?.[report] ?? Number.NaN;
}

function checkValue(value: number, quantity: string, { isEvent }: Output): number {
  if (Number.isFinite(value) || (isEvent && value === Infinity)) return value;
  throw new Error(`The model gave ${value} for ${quantity}.`);
}
