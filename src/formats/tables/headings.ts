/** A column of a table. */
export interface Column {
  /** The heading as written, such as "Permeability, mD"; "column 3" where there is none. */
  name: string;
  /** The unit as written in the heading or in a row of units. */
  unit?: string;
}

/** Enough of the field's units to tell a row of units from a row of names. Nothing is converted here. */
const UNIT_WORDS = new Set(
  `m cm mm km um µm μm ft feet foot in meter meters metre metres md d darcy darcies millidarcy millidarcies mdarcy nd
   % pct percent frac fraction dec decimal pu p.u. v ppm unitless dimensionless pa kpa mpa gpa bar bara barg barsa psi
   psia psig atm cp s sec ms us µs min h hr day days yr year years g kg t kt mt lb cc l ml bbl stb rb scf mscf sm rm
   k c f °c °f degc degf deg degrees ° rad api gapi ohm ohmm mv n`.split(/\s+/),
);

/** Whether a text is a unit, such as "mD" or "kg/m^3", or is set in brackets as units are. */
export function looksLikeUnit(text: string): boolean {
  if (/^(?:\(.*\)|\[.*\])$/.test(text)) return true;
  const factors = text.toLowerCase().split(/[/*·]|[.-](?=[a-z]{1,3}(?![a-z.]))/);
  return factors.every((factor) => factor === "1" || UNIT_WORDS.has(factor.replace(/\^?-?[23²³]$/, "")));
}

const SPELLINGS: [RegExp, string][] = [
  [/^(?:m|met(?:er|re)s?)$/i, "m"],
  [/^(?:km|kilomet(?:er|re)s?)$/i, "km"],
  [/^(?:ft|feet|foot)$/i, "ft"],
  [/^(?:md|mdarcy|millidarc(?:y|ys|ies))$/i, "mD"],
  [/^(?:D|[Dd]arc(?:y|ys|ies)|DARCY)$/, "D"],
  [/^(?:pct|percent|p\.?u\.?)$/i, "%"],
  [/^(?:frac|fraction|dec|decimal|v\/v)$/i, "fraction"],
];

/** A file's unit as a workflow spells it: "MD" is mD, and "metres" is m. */
export function usualSpelling(unit: string): string {
  return SPELLINGS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit.replace("μ", "µ");
}

/** The unit in a cell of a units row, without brackets. A dash means that there is none. */
export function unitIn(cell: string): string | undefined {
  const unit = cell.replace(/^[([](.*)[)\]]$/, "$1").trim();
  return /^[-–—]*$/.test(unit) ? undefined : unit;
}

/**
 * A heading's name and unit.
 * @example splitHeading("perm [mD]"); // { bare: "perm", unit: "mD" }, as for "perm (mD)", "perm, mD" and "perm mD"
 */
export function splitHeading(written: string): { bare: string; unit?: string } {
  // East Asian keyboards type full-width brackets.
  const heading = written.replaceAll("（", "(").replaceAll("）", ")");
  const marked = /^(.+)(?:\(([^()]*)\)|\[([^[\]]*)\]|, ?([^\s,]+))$/.exec(heading);
  if (marked) {
    const unit = unitIn(marked[2] ?? marked[3] ?? marked[4]);
    // Brackets straight after a function's name hold its argument, as in "ln(k)".
    if (!/^(?:ln|log\d*|exp|sqrt)$/i.test(marked[1])) return { bare: marked[1].replace(/[ ,]{1,2}$/, ""), unit };
  }
  const [, bare, last] = /^(.+)\s(\S+)$/.exec(heading) ?? [];
  // A lone letter or digit after a space is more often a label ("Zone D", "Layer 1") than a unit.
  if (last && (unitIn(last) === undefined || (looksLikeUnit(last) && !/^[^m%]$/.test(last))))
    return { bare, unit: unitIn(last) };
  // After an underscore, only units that are no usual suffix of a name: "x_m" and "perm_mD", but not "k_h".
  const suffixed = /^(.+)_(m|km|ft|md|m2|pct|frac)$/i.exec(heading);
  const isMeasuredDepth = /depth_md$/i.test(heading);
  return suffixed && !isMeasuredDepth ? { bare: suffixed[1], unit: suffixed[2] } : { bare: heading };
}

/** The column under a heading. A unit from a row of units overrides one in the heading. */
export function columnFor(heading: string, index: number, statedUnit?: string): Column {
  const name = heading.replace(/\s+/g, " ").normalize() || `column ${index + 1}`;
  const unit = statedUnit ?? splitHeading(name).unit;
  return unit === undefined ? { name } : { name, unit };
}

/** The columns that a name could mean, by the strictest comparison that finds any. */
export function matchColumns(columns: readonly Column[], wanted: string): Column[] {
  const fold = (text: string) => text.trim().replace(/\s+/g, " ").normalize().toLowerCase();
  const bareName = (column: Column) => splitHeading(column.name).bare;
  const parts = splitHeading(wanted.trim());
  const comparisons: ((column: Column) => boolean)[] = [
    (column) => column.name === wanted,
    (column) => fold(column.name) === fold(wanted),
    (column) => fold(bareName(column)) === fold(wanted),
    (column) => fold(bareName(column)) === fold(parts.bare) && fold(column.unit ?? "") === fold(parts.unit ?? ""),
  ];
  return comparisons.map((matches) => columns.filter(matches)).find((found) => found.length > 0) ?? [];
}
