import { limits } from "./limits.js";
import { readNumberList, startsNumber } from "./number-list.js";
import { type Scanner, slash } from "./scanner.js";

/** Number lists, each closed by a slash, up to the next keyword. An empty list repeats the one before it. */
function readLists(scanner: Scanner): { values: Float64Array; position: number }[] {
  const lists: { values: Float64Array; position: number }[] = [];
  let most: number = limits.tableValues;
  do {
    scanner.peek();
    const { position } = scanner;
    const values = readNumberList(scanner, { most, reason: "which is what the limit for its tables leaves" });
    most -= values.length;
    lists.push({ values, position });
  } while (scanner.peek() === slash || startsNumber(scanner.peek()));
  return lists;
}

/** One record for each region; NaN stands for a default. */
export function readConstants(scanner: Scanner): number[][] {
  return readLists(scanner)
    .filter(({ values }) => values.length > 0)
    .map(({ values }) => [...values]);
}

/**
 * Saturation tables as tables -> rows -> columns. An empty table repeats the one before it; past the `stated` number
 * of tables, or at the end when no number is stated, it is only a spare slash.
 */
export function readTables(scanner: Scanner, columns: number, stated = 0): number[][][] {
  const lists = readLists(scanner);
  while (lists.length > Math.max(1, stated) && lists[lists.length - 1].values.length === 0) lists.pop();
  const tables: number[][][] = [];
  for (const { values, position } of lists) {
    const fail = (problem: string) =>
      scanner.error(`${scanner.keyword} table ${tables.length + 1} ${problem}`, position);
    if (values.length === 0 && tables.length > 0) {
      tables.push(tables[tables.length - 1]);
      continue;
    }
    if (values.length === 0 || values.length % columns !== 0) {
      throw fail(`has ${values.length} values, which do not fill rows of ${columns}. Write 1* for a value left out.`);
    }
    const rows = Array.from({ length: values.length / columns }, (_, row) => [
      ...values.subarray(row * columns, (row + 1) * columns),
    ]);
    const disorder = rows.findIndex((row, index) => !(row[0] > (rows[index - 1]?.[0] ?? Number.NEGATIVE_INFINITY)));
    if (disorder >= 0) throw fail(`needs a saturation in row ${disorder + 1} that is above the one before it.`);
    for (let column = 1; column < columns; column++) {
      if (!interpolateDefaults(rows, column)) throw fail(`has only defaults in column ${column + 1}. Give its values.`);
    }
    tables.push(rows);
  }
  return tables;
}

/** Fills defaults linearly in saturation, and with the nearest value at either end. False if there is no value. */
function interpolateDefaults(rows: number[][], column: number): boolean {
  let last = -1;
  for (const [index, row] of rows.entries()) {
    if (Number.isNaN(row[column])) continue;
    const low = rows[last] ?? row;
    const slope = low === row ? 0 : (row[column] - low[column]) / (row[0] - low[0]);
    for (let gap = last + 1; gap < index; gap++) rows[gap][column] = low[column] + slope * (rows[gap][0] - low[0]);
    last = index;
  }
  if (last < 0) return false;
  for (let gap = last + 1; gap < rows.length; gap++) rows[gap][column] = rows[last][column];
  return true;
}
