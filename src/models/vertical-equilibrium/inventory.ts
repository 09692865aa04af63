import type { StorageSite } from "./storage-site.js";

/** Where the CO2 is, in volumes [m³], and the centre of what has not dissolved, from the middle of the grid [m]. */
export function inventoryOf({ layer, maps }: StorageSite, residualSaturation: number) {
  const { volume, dissolved, mobile, swept, perPoreArea } = layer.maps;
  const sums = { free: 0, residual: 0, dissolved: 0, east: 0, north: 0, largestThickness: 0 };
  layer.slot.forEach((at, cell) => {
    sums.dissolved += dissolved[at];
    if (volume[at] === 0) return;
    sums.free += volume[at];
    sums.residual += Math.min(volume[at], (residualSaturation * (swept[at] - mobile[at])) / perPoreArea[at]);
    sums.east += volume[at] * maps.east[cell];
    sums.north += volume[at] * maps.north[cell];
    sums.largestThickness = Math.max(sums.largestThickness, mobile[at]);
  });
  const { escaped, produced } = layer.losses();
  return {
    volumes: {
      mobile: sums.free - sums.residual,
      residual: sums.residual,
      dissolved: sums.dissolved,
      escaped,
      produced,
    },
    total: sums.free + sums.dissolved + escaped + produced,
    centroid: sums.free > 0 ? [sums.east / sums.free, sums.north / sums.free] : undefined,
    largestThickness: sums.largestThickness,
  };
}
