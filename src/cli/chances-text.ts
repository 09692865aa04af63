import type { Study } from "../methods/study.js";
import type { Output } from "../models/model.js";
import { formatNumber, formatQuantity } from "../schema/units.js";
import type { Chance } from "../statistics/proportion.js";
import type { Summary } from "../store/summary.js";
import { table } from "./text.js";

const mostRows = 15;

/** Two digits; above 99 %, two digits of what is left. */
function percent(share: number): string {
  if (share <= 0.99) return formatNumber(100 * share, 2);
  return formatNumber(100 - Number((100 * (1 - share)).toPrecision(2)), 9);
}

/** A sample shows neither impossibility nor certainty, so at either end only the bound is given. */
export function chanceText({ probability, lower, upper }: Chance): string {
  if (lower === 0) return `under ${percent(upper)} %`;
  if (upper === 1) return `over ${percent(lower)} %`;
  return `${percent(probability)} % (${percent(lower)}-${percent(upper)})`;
}

/** The chances of a run's events and indicators at each time, the likeliest events first. */
export function chancesTable(
  { times, units }: Study,
  quantities: Readonly<Record<string, Output>>,
  summary: Summary,
): string {
  const events = Object.entries(summary.scalars)
    .flatMap(([quantity, { by }]) =>
      by && quantities[quantity].event ? [{ label: `${quantities[quantity].event} by`, chances: by }] : [],
    )
    .sort((a, b) => b.chances[times.length - 1].probability - a.chances[times.length - 1].probability);
  const indicators = Object.entries(summary.series)
    .filter(([quantity]) => quantities[quantity].isIndicator && quantities[quantity].isHeadline)
    .map(([quantity, entries]) => ({
      label: `${quantity} at`,
      chances: entries.flatMap(({ chance }) => chance ?? []),
    }));
  const rows = [...events.slice(0, mostRows), ...indicators].map(({ label, chances }) => [
    label,
    ...chances.map(chanceText),
  ]);
  if (rows.length === 0) return "";
  const rest =
    events.length > mostRows ? `\n  summary.json has ${events.length - mostRows} more, none likelier than these.` : "";
  return `${table([["chance of", ...times.map((time) => formatQuantity(units, time, "time"))], ...rows], 1)}${rest}\n  Ranges and bounds have 95 % confidence.`;
}
