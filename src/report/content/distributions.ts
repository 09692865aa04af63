// The distributions of probes, series and scalars.
import type { Estimate, Tally } from "../../methods/method.js";
import { type Study, variesInTime } from "../../methods/study.js";
import { formatNumber } from "../../schema/units.js";
import { chanceOf } from "../../statistics/proportion.js";
import { densityOf } from "../../store/query.js";
import { percent } from "../chance-text.js";
import type { Position, ProbeDistribution, Scalar, Series } from "../data.js";
import { namedOf, timeLabel } from "./names.js";
import type { Shown } from "./selection.js";

const mostProbes = 24;
const mostKnots = 200;
const progressPoints = 60;
/** Of a normal law, at 97.5 %. */
const confidenceFactor = 1.96;

const binsFor = (count: number) => Math.max(5, Math.min(40, Math.round(Math.sqrt(count))));

export function probesOf(study: Study, estimate: Estimate, shown: Shown): ProbeDistribution[] {
  const fields = Object.entries(estimate.quantities).filter(([, { kind, isMap }]) => kind === "field" && !isMap);
  return study.probes.slice(0, mostProbes).flatMap(({ name: probe, cell }) =>
    fields.map(([quantity, output]) => {
      const { factor, ...named } = namedOf(study, quantity, output);
      const times = (variesInTime(output) ? shown.times.map((report) => study.times[report]) : [undefined]).map(
        (time) => {
          const law = estimate.law({ quantity, time, cell });
          const knots = law.knots();
          const kept = knots.filter(
            (_, place) => place % Math.ceil(knots.length / mostKnots) === 0 || place === knots.length - 1,
          );
          const { edges, densities, pointMasses } = densityOf(
            law,
            knots,
            binsFor(estimate.isContinuous ? Infinity : law.count),
          );
          const label = timeLabel(study, time);
          const steps = densities.flatMap((density, bin) =>
            [edges[bin], edges[bin + 1]].map((edge): Position => [edge / factor, density * factor]),
          );
          return {
            cdf: {
              label,
              points: [
                ...kept.slice(0, 1).map((value): Position => [value / factor, 0]),
                ...kept.map((value): Position => [value / factor, law.cdf(value)]),
              ],
            },
            pdf: { label, points: steps },
            masses: pointMasses
              .filter(({ probability }) => probability >= 0.001)
              .map(({ value, probability }) => `${percent(probability)} % at ${formatNumber(value / factor)}`)
              .join(" and "),
          };
        },
      );
      return { ...named, probe, times };
    }),
  );
}

export function seriesOf(study: Study, estimate: Estimate): Series[] {
  const timeFactor = namedOf(study, "time", { dimension: "time", doc: "" }).factor;
  return Object.entries(estimate.quantities)
    .filter(([, { kind }]) => kind === "series")
    .map(([quantity, output]) => {
      const { factor, ...named } = namedOf(study, quantity, output);
      const rows = study.times.map((time) => {
        const law = estimate.law({ quantity, time });
        // An indicator is 0 or 1, so only its mean says anything.
        const levels = output.isIndicator
          ? []
          : [0.05, 0.25, 0.5, 0.75, 0.95].map((level) => law.quantile(level) / factor);
        return { time: time / timeFactor, mean: law.mean / factor, levels };
      });
      return { ...named, rows };
    });
}

/** The scalars, and the headline series at the last time. */
export function scalarsOf(study: Study, estimate: Estimate, tally: Tally): Scalar[] {
  const last = study.times[study.times.length - 1];
  return Object.entries(estimate.quantities).flatMap(([quantity, output]) => {
    const isSeries = output.kind === "series" && output.isHeadline && !output.isIndicator;
    const read =
      (isSeries || output.kind === "scalar") && estimate.reader({ quantity, time: isSeries ? last : undefined });
    if (!read) return [];
    const { factor, label, ...named } = namedOf(study, quantity, output);
    const values = tally.column(read).map((value) => value / factor);
    const finite = values.filter(Number.isFinite).sort();
    const unseen = 1 - finite.length / values.length;
    const [low, high] = [finite[0], finite[finite.length - 1]];
    if (!(high - low > 1e-6 * Math.abs(high))) return [];
    const count = binsFor(finite.length);
    const shares = new Float64Array(count);
    for (const value of finite)
      shares[Math.min(count - 1, Math.floor((count * (value - low)) / (high - low)))] += 1 / values.length;
    const edge = (bin: number) => low + ((high - low) * bin) / count;
    const bins = Array.from(shares, (share, bin) => ({ from: edge(bin), to: edge(bin + 1), share }));
    const when = isSeries ? ` at ${timeLabel(study, last)}` : "";
    return [{ ...named, label: label + when, bins, unseen, progress: progressOf(values, unseen > 0) }];
  });
}

/** The running mean, or the running chance of a finite value, at counts that grow geometrically. */
function progressOf(values: Float64Array, isChance: boolean): Scalar["progress"] {
  const first = Math.min(5, values.length);
  const counts = new Set(
    Array.from({ length: progressPoints + 1 }, (_, point) =>
      Math.round(first * (values.length / first) ** (point / progressPoints)),
    ),
  );
  const progress = [];
  let [mean, squares] = [0, 0];
  for (let count = 1; count <= values.length; count++) {
    const value = isChance ? Number(values[count - 1] < Infinity) : values[count - 1];
    const deviation = value - mean;
    mean += deviation / count;
    squares += deviation * (value - mean);
    if (!counts.has(count)) continue;
    const margin = confidenceFactor * Math.sqrt(squares / (count - 1) / count);
    const { lower, upper } = isChance ? chanceOf(mean, count) : { lower: mean - margin, upper: mean + margin };
    progress.push({ count, value: mean, lower, upper });
  }
  return progress;
}
