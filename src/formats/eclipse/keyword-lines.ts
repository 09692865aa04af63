import {
  cellArrays,
  constantRecords,
  geometryArrays,
  operations,
  refusals,
  sections,
  tableColumns,
} from "./keywords.js";
import { startsNumber } from "./number-list.js";
import { type Scanner, slash } from "./scanner.js";
import { settings } from "./settings.js";

const keywordPattern = /\p{L}(?:(?!--)[\p{L}\d_+.[\]()$#-])*(?![^\s/'"-])/uy;

/** Keywords that are never passed over in silence, even when something else shares their line. */
const significant: ReadonlySet<string> = new Set([
  ...sections,
  ...cellArrays,
  ...geometryArrays.keys(),
  ...operations,
  ...tableColumns.keys(),
  ...constantRecords,
  ...refusals.keys(),
  ...settings.keys(),
  ...["INCLUDE", "PATHS", "TITLE", "ENDBOX", "END", "ENDINC", "SKIP", "METRIC", "FIELD", "LAB"],
]);

/** Moves past the next keyword and returns it in upper case, or undefined at the end of the file. */
export function nextKeyword(scanner: Scanner): string | undefined {
  // Spare slashes and ruled lines are common between keywords, and carry nothing.
  while (scanner.peek() === slash || scanner.take(/[=*#_~]{3,}/y)) scanner.skipLine();
  if (scanner.peek() < 0) return undefined;
  const { position } = scanner;
  const word = scanner.take(keywordPattern)?.[0];
  if (word === undefined) {
    const fix = scanner.keyword
      ? `Check for a "/" too early in ${scanner.keyword}; a comment starts with "--".`
      : 'An Eclipse file starts with a keyword such as PORO, and a comment with "--".';
    throw scanner.error(`Found ${scanner.excerpt()} where a keyword should be. ${fix}`, position);
  }
  scanner.keyword = word.toUpperCase();
  scanner.keywordPosition = position;
  return scanner.keyword;
}

/** Eclipse ignores what follows a keyword on its line, but people also put the data there. Skips it unless it is data. */
export function skipRemark(scanner: Scanner): void {
  const rest = scanner.restOfLine();
  const isData = startsNumber(rest.charCodeAt(0))
    ? !/^\d+\s+TABLES?\b/i.test(rest)
    : /^['"/]|\s\/(?:\s|$)|\/$/.test(rest);
  if (!isData) scanner.skipLine();
}

/**
 * Passes over the data of a keyword whose layout is not known, up to the next line that starts with a keyword: a word
 * alone on its line between records, or a significant one. In SUMMARY and SCHEDULE, where records start with names
 * such as FIELD, `hasNames` asks that even a significant keyword be alone.
 */
export function skipData(scanner: Scanner, hasNames: boolean): void {
  let isInRecord = false;
  for (scanner.skipLine(); scanner.peek() >= 0; scanner.skipLine()) {
    const { position } = scanner;
    const line = scanner.restOfLine();
    const word = scanner.take(keywordPattern)?.[0].toUpperCase();
    if (word !== undefined) {
      const rest = scanner.restOfLine();
      scanner.position = position;
      const isAlone = rest === "";
      if (significant.has(word)) {
        if (!hasNames || sections.has(word) || word === "INCLUDE" || (isAlone && word !== "FIELD")) return;
      } else if (!isInRecord && (isAlone || (!hasNames && /^[\d\s.*+eE-]+\/?$/.test(rest)))) return;
    }
    isInRecord = !line.includes("/");
  }
}
