import { detectFormat } from "../formats/detect.js";
import { usualSpelling } from "../formats/tables/headings.js";
import { choice, convert, count, object, type Schema, text } from "./combinators.js";
import { dataPath, loadDeck, loadTable, tableKeys } from "./data-files.js";
import { Mistake } from "./problems.js";
import type { Scope } from "./scope.js";

/** Relative permeabilities by the saturation of the injected fluid. */
export type SaturationTable = Record<"saturation" | "injected" | "resident", number[]>;

const keywords = ["SWOF", "SGOF"] as const;

/** SWOF (water is injected) or SGOF (gas is) of a deck, or three named columns of a table. */
export function saturationTableInFile(scope: Scope): Schema<SaturationTable> {
  const written = object({
    type: choice("table"),
    file: text.describe("A deck or a table, such as SCAL.INC."),
    keyword: choice(...keywords)
      .optional()
      .describe("Of a deck: SWOF if water is injected, and SGOF if gas is."),
    region: count(1).optional().describe("Which of a deck's tables holds in all cells, counted from 1."),
    columns: object({
      saturation: text.describe("The column of the injected fluid's saturation."),
      injected: text.describe("That of its relative permeability."),
      resident: text.describe("That of the resident fluid's."),
    })
      .optional()
      .describe("The names of a table's columns, if they are not these keys."),
    decimal: tableKeys.decimal,
    delimiter: tableKeys.delimiter,
  });
  return convert(written, ({ file, keyword, region, columns, decimal, delimiter }) => {
    if (keyword && columns) throw new Mistake("needs one of keyword and columns, and not both.");
    if (!columns && (keyword || detectFormat(dataPath(scope, file)) === "eclipse"))
      return fromDeck(scope, file, keyword, region);
    const table = loadTable(scope, file, { decimal, delimiter });
    const read = (key: keyof SaturationTable) => {
      const name = columns?.[key] ?? key;
      if (!columns && !table.find(name))
        throw new Mistake(
          "is missing. Name the file's columns, such as { saturation: Sg, injected: krg, resident: krw }.",
          ["columns"],
        );
      const scale = usualSpelling(table.find(name)?.unit ?? "") === "%" ? 0.01 : 1;
      const values = Array.from(table.numbers(name), (value) => value * scale);
      const bad = values.findIndex((value) => !(value >= 0 && value <= 1));
      if (bad < 0) return values;
      throw new Mistake(`needs a number from 0 to 1 in column "${name}", line ${table.lineOf(bad)} of ${file}.`);
    };
    return { saturation: read("saturation"), injected: read("injected"), resident: read("resident") };
  });
}

function fromDeck(scope: Scope, file: string, asked: string | undefined, region: number | undefined): SaturationTable {
  const { tables } = loadDeck(scope, file, { wanted: keywords });
  const found = keywords.filter((keyword) => tables.has(keyword));
  if (found.length === 0) throw new Mistake(`has neither SWOF nor SGOF. Name a file that has one.`, ["file"]);
  if (asked === undefined && found.length > 1)
    throw new Mistake("is missing. Choose SWOF if water is injected, and SGOF if gas is.", ["keyword"]);
  const keyword = asked ?? found[0];
  const all = tables.get(keyword);
  if (!all) throw new Mistake(`is ${keyword}, but ${file} has only ${found[0]}.`, ["keyword"]);
  if (region === undefined ? all.some((rows) => String(rows) !== String(all[0])) : region > all.length)
    throw new Mistake(`must say which of the ${all.length} ${keyword} tables to use in all cells, counted from 1.`, [
      "region",
    ]);
  const rows = all[(region ?? 1) - 1];
  if (rows.some((row) => row.slice(0, 3).some((value) => value < 0 || value > 1)))
    throw new Mistake(`has a saturation or relative permeability in ${keyword} that is not from 0 to 1.`, ["file"]);
  if (rows.some((row) => row[3] !== 0))
    scope.warnings.add(`The capillary pressures in ${keyword} of ${file} are not used.`);
  const column = (place: number) => rows.map((row) => row[place]);
  return { saturation: column(0), injected: column(1), resident: column(2) };
}
