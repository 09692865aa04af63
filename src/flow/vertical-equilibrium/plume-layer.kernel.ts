// Explicit steps of a sharp-interface CO2 layer under a frozen total flux, two cells at a time.
//
// Through the face from cell i to j, with B = Δρ·g·[(z + h)_i − (z + h)_j]:
//     F_g = F_t·f(upwind of F_t) + T·B·Λ,       Λ = M_g·M_w / (M_g + M_w),
// where Λ takes M_g from the cell that B drives CO2 out of, and M_w from the other. The map has a rim of cells that stay
// dry and collect what leaves. Only a box round the cells that have ever held mobile CO2 is visited.
import { laneSum, multiplyAdd } from "../../numerics/arrays.simd";

// The arrays, in the order of `planes` in plume-layer.ts. A face's entry is with the cell to its west or south.
const volume = 0;
const dissolved = 1;
const mobile = 2;
const swept = 3;
const arrival = 4;
const thickness = 5;
const top = 6;
const area = 7;
const pores = 8;
const perPoreArea = 9;
const source = 10;
const sink = 11;
const throughflow = 12;
const injectedMobility = 13;
const residentMobility = 14;
const transmissibility = 15;
const totalFlux = 17;
const perMobility = 19;
const fraction = 20;
const level = 21;
const gain = 22;
const flux = 23;
const stiffness = 25;

/** A layer thinner than this share of the aquifer does not move, which keeps the box from growing with every step. */
const stillShare = 1e-7;
const courant = 0.9;

let base: usize = 0;
let planeBytes: usize = 0;
let width = 0;
// The box: columns from `west` up to `east`, which are even, and rows from `south` up to `north`.
let west = 0;
let east = 0;
let south = 0;
let north = 0;
let injectedEnd = 0.0;
let residentEnd = 0.0;
let sweptShare = 0.0;
let saturation = 0.0;
let residual = 0.0;
let buoyancy = 0.0;
let uptake = 0.0;
let solubility = 0.0;
let threshold = 0.0;
let produced = 0.0;

export function setLayout(first: usize, bytes: usize, rowLength: i32): void {
  base = first;
  planeBytes = bytes;
  width = rowLength;
}

/** In the order of `constantNames` in plume-layer.ts. */
export function setConstants(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64, g: f64, h: f64, i: f64): void {
  injectedEnd = a;
  residentEnd = b;
  sweptShare = c;
  saturation = d;
  residual = e;
  buoyancy = f;
  uptake = g;
  solubility = h;
  threshold = i;
}

// @inline
function get(plane: i32, at: usize): v128 {
  return v128.load(at + usize(plane) * planeBytes);
}

// @inline
function put(plane: i32, at: usize, value: v128): void {
  v128.store(at + usize(plane) * planeBytes, value);
}

// @inline
function address(i: i32, j: i32): usize {
  return base + (usize(i + width * j) << 3);
}

/** Derives the state of all `rows` from their volumes, and empties the box. */
export function start(rows: i32): void {
  west = 0;
  east = width;
  south = 0;
  north = rows;
  update(0, 0);
  west = width;
  east = 0;
  south = rows;
  north = 0;
  produced = 0;
}

/** Widens the box so that a cell lies within its border. */
export function include(i: i32, j: i32): void {
  west = min(west, (i - 1) & ~1);
  east = max(east, (i + 3) & ~1);
  south = min(south, j - 1);
  north = max(north, j + 2);
}

/** [m³] */
export function producedVolume(): f64 {
  return produced;
}

/** CO2 flux through the faces along one axis, and a bound on its change with either cell's h. */
function faceFluxes(axis: i32): void {
  const step = usize(axis === 0 ? 8 : 8 * width);
  const zero = f64x2.splat(0);
  const weight = f64x2.splat(buoyancy);
  const injected = f64x2.splat(injectedEnd);
  const resident = f64x2.splat(residentEnd);
  for (let j = south; j < north; j++) {
    for (let at = address(west, j), end = address(east, j); at < end; at += 16) {
      const drive = f64x2.mul(weight, f64x2.sub(get(level, at), get(level, at + step)));
      const isForward = f64x2.gt(drive, zero);
      const light = v128.bitselect(get(injectedMobility, at), get(injectedMobility, at + step), isForward);
      const heavy = v128.bitselect(get(residentMobility, at + step), get(residentMobility, at), isForward);
      const scale = f64x2.div(
        get(transmissibility + axis, at),
        f64x2.pmax(f64x2.add(light, heavy), f64x2.splat(1e-100)),
      );
      const exchange = f64x2.mul(f64x2.mul(light, heavy), scale);
      const total = get(totalFlux + axis, at);
      const carried = v128.bitselect(get(fraction, at), get(fraction, at + step), f64x2.gt(total, zero));
      put(flux + axis, at, multiplyAdd(total, carried, f64x2.mul(drive, exchange)));
      const slope = f64x2.mul(multiplyAdd(injected, heavy, f64x2.mul(resident, light)), scale);
      const bound = multiplyAdd(f64x2.abs(drive), slope, f64x2.mul(weight, exchange));
      put(stiffness + axis, at, v128.and(bound, f64x2.gt(light, zero)));
    }
  }
}

/** Each cell's net inflow of CO2. @returns The longest step that keeps the scheme monotone [s]. */
function balance(): f64 {
  const row = usize(8 * width);
  const zero = f64x2.splat(0);
  const steepest = f64x2.splat(max(injectedEnd, residentEnd));
  let fastest = zero;
  for (let j = south; j < north; j++) {
    for (let at = address(west, j), end = address(east, j); at < end; at += 16) {
      const across = f64x2.add(
        f64x2.sub(get(flux, at - 8), get(flux, at)),
        f64x2.sub(get(flux + 1, at - row), get(flux + 1, at)),
      );
      const net = f64x2.add(across, f64x2.sub(get(source, at), f64x2.mul(get(sink, at), get(fraction, at))));
      put(gain, at, net);
      // Both f′(h) and f(h)/h are at most the larger end-point mobility over the total mobility.
      const advection = f64x2.mul(get(throughflow, at), f64x2.mul(steepest, get(perMobility, at)));
      const isWet = v128.or(f64x2.gt(get(fraction, at), zero), f64x2.gt(net, zero));
      const faces = f64x2.add(
        f64x2.add(get(stiffness, at - 8), get(stiffness, at)),
        f64x2.add(get(stiffness + 1, at - row), get(stiffness + 1, at)),
      );
      fastest = f64x2.pmax(fastest, f64x2.mul(f64x2.add(faces, v128.and(advection, isWet)), get(perPoreArea, at)));
    }
  }
  return (courant * (saturation - residual)) / max(f64x2.extract_lane(fastest, 0), f64x2.extract_lane(fastest, 1));
}

/** Adds the gains, dissolves, and recovers h and h_max from v = φ·[s·h + S_gr·(h_max − h)]. */
function update(duration: f64, now: f64): void {
  const zero = f64x2.splat(0);
  const step = f64x2.splat(duration);
  const trapped = f64x2.splat(residual);
  const perSaturation = f64x2.splat(1 / saturation);
  const perFree = f64x2.splat(1 / (saturation - residual));
  const perTrapped = f64x2.splat(residual > 1e-100 ? 1 / residual : 0);
  const isDissolving = uptake > 0;
  let taken = zero;
  for (let j = south; j < north; j++) {
    for (let at = address(west, j), end = address(east, j); at < end; at += 16) {
      const full = get(thickness, at);
      taken = multiplyAdd(get(sink, at), get(fraction, at), taken);
      let content = multiplyAdd(step, get(gain, at), get(volume, at));
      const column = f64x2.mul(content, get(perPoreArea, at));
      // Compressible rock takes a little more than its pore volume; that surplus adds no thickness.
      let highest = f64x2.pmin(full, f64x2.pmax(get(swept, at), f64x2.mul(column, perSaturation)));
      let height = f64x2.pmin(
        highest,
        f64x2.pmax(zero, f64x2.mul(f64x2.sub(column, f64x2.mul(trapped, highest)), perFree)),
      );
      if (isDissolving) {
        const room = f64x2.sub(
          f64x2.mul(f64x2.splat(solubility), f64x2.sub(get(pores, at), content)),
          get(dissolved, at),
        );
        const offered = f64x2.mul(f64x2.splat(uptake * duration), get(area, at));
        const loss = f64x2.pmax(zero, f64x2.pmin(f64x2.pmin(offered, content), room));
        const lost = f64x2.mul(loss, get(perPoreArea, at));
        content = f64x2.sub(content, loss);
        put(dissolved, at, f64x2.add(get(dissolved, at), loss));
        // The residual zone dissolves first.
        const isSpent = f64x2.gt(lost, f64x2.mul(trapped, f64x2.sub(highest, height)));
        const layer = f64x2.pmin(full, f64x2.mul(f64x2.mul(content, get(perPoreArea, at)), perSaturation));
        highest = v128.bitselect(layer, f64x2.sub(highest, f64x2.mul(lost, perTrapped)), isSpent);
        height = f64x2.pmin(height, highest);
      }
      put(volume, at, content);
      put(swept, at, highest);
      put(mobile, at, height);
      put(level, at, f64x2.add(get(top, at), height));
      const isReached = f64x2.gt(highest, f64x2.splat(threshold));
      put(
        arrival,
        at,
        f64x2.pmin(get(arrival, at), v128.bitselect(f64x2.splat(now), f64x2.splat(Infinity), isReached)),
      );
      const isMoving = f64x2.gt(height, f64x2.mul(full, f64x2.splat(stillShare)));
      const light = v128.and(f64x2.mul(height, f64x2.splat(injectedEnd)), isMoving);
      const brine = multiplyAdd(f64x2.splat(sweptShare), f64x2.sub(highest, height), f64x2.sub(full, highest));
      const heavy = f64x2.mul(brine, f64x2.splat(residentEnd));
      const inverse = f64x2.div(f64x2.splat(1), f64x2.add(light, heavy));
      put(injectedMobility, at, light);
      put(residentMobility, at, heavy);
      put(perMobility, at, inverse);
      put(fraction, at, f64x2.mul(light, inverse));
    }
  }
  produced += duration * laneSum(taken);
}

// @inline
function watch(i: i32, j: i32): void {
  if (load<f64>(address(i, j) + usize(fraction) * planeBytes) > 0) include(i, j);
}

/** @returns The number of steps from `from` to `to` [s], or −1 as soon as it is clear that they exceed `most`. */
export function advance(from: f64, to: f64, most: f64): i32 {
  let steps = 0;
  for (let now = from; now < to && west < east; steps++) {
    faceFluxes(0);
    faceFluxes(1);
    const longest = balance();
    if (!(f64(steps) + (to - now) / longest < most)) return -1;
    const next = min(to, now + longest);
    update(next - now, next);
    now = next;
    const left = west;
    const right = east - 1;
    const bottom = south;
    const upper = north - 1;
    for (let j = bottom; j <= upper; j++) {
      watch(left, j);
      watch(right, j);
    }
    for (let i = left; i <= right; i++) {
      watch(i, bottom);
      watch(i, upper);
    }
  }
  return steps;
}
