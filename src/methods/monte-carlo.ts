import type { ModelContext, Output, Simulation } from "../models/model.js";
import { Assessment } from "../risk/assessment.js";
import { sampleLaw } from "../statistics/law.js";
import type { Estimate, Method, Selection, Stage } from "./method.js";
import { quantitiesOf, type Study, sizeOf, variesInTime } from "./study.js";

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
    const quantities = quantitiesOf(study);
    const probeCells = new Set(study.probes.map(({ cell }) => cell));
    const reader: Estimate["reader"] = (selection) => {
      const place =
        selection.cell === undefined || probeCells.has(selection.cell) ? columnOf.get(keyOf(selection)) : undefined;
      return place === undefined ? undefined : (row) => row[place];
    };
    return {
      quantities,
      isContinuous: false,
      reader,
      law(selection) {
        const read = reader(selection);
        if (read) return sampleLaw(tally.column(read));
        const { quantity, time, cell = 0 } = selection;
        return tally.fields[fieldOf.get(keyOf({ quantity, time })) ?? -1].law(
          cell % sizeOf(study, quantities[quantity]),
        );
      },
      fieldOf: ({ fields }, { quantity, time }) => fields[fieldOf.get(keyOf({ quantity, time })) ?? -1],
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
    fields: fields.map(({ quantity }) => ({
      size: sizeOf(study, quantities[quantity]),
      thresholds: quantities[quantity].isEvent ? study.times : (study.exceedance[quantity] ?? []),
    })),
    observe(model, inputs, context, into) {
      const simulation = withRisk(study, model.simulate(inputs, context), context);
      const report = ({ time }: Selection) => (time === undefined ? 0 : (reportOf.get(time) ?? 0));
      const fieldAt = (selection: Selection) =>
        fieldIn(simulation, selection.quantity, report(selection), sizeOf(study, quantities[selection.quantity]));
      fields.forEach((selection, place) => {
        const output = quantities[selection.quantity];
        const values = fieldAt(selection);
        const kept = into.fields[place];
        for (let cell = 0; cell < values.length; cell++) {
          kept[cell] = output.isMap || study.grid.active[cell] ? values[cell] : 0;
          if (!Number.isFinite(kept[cell])) checkValue(kept[cell], selection.quantity, output);
        }
      });
      columns.forEach((selection, place) => {
        const { quantity, cell } = selection;
        const value =
          cell === undefined
            ? numberIn(simulation, quantity, report(selection))
            : fieldAt(selection)[cell % sizeOf(study, quantities[quantity])];
        into.row[place] = checkValue(value, quantity, quantities[quantity]);
      });
    },
  };
}

/** A simulation with what is measured on its plume. */
function withRisk({ grid, times, footprint }: Study, simulation: Simulation, context: ModelContext): Simulation {
  if (!footprint) return simulation;
  const { scalars, series, fields } = context
    .reuse("assessment", () => new Assessment(grid, footprint, times))
    .measure((name, time) => fieldIn(simulation, name, time, grid.active.length), simulation.plume);
  return {
    scalars: { ...simulation.scalars, ...scalars },
    series: { ...simulation.series, ...series },
    fields: { ...simulation.fields, ...fields },
  };
}

function fieldIn({ fields }: Simulation, quantity: string, report: number, size: number): Float64Array {
  const field = fields?.[quantity]?.[report];
  if (field?.length !== size) throw new Error(`The model gave no value of ${quantity} for every cell.`);
  return field;
}

function numberIn({ scalars, series }: Simulation, quantity: string, report: number): number {
  return scalars?.[quantity] ?? series?.[quantity]?.[report] ?? Number.NaN;
}

function checkValue(value: number, quantity: string, { isEvent }: Output): number {
  if (Number.isFinite(value) || (isEvent && value === Infinity)) return value;
  throw new Error(`The model gave ${value} for ${quantity}.`);
}
