import { isAbsolute, resolve, sep } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { FormatError } from "./format-error.js";

/** The locale is fixed so that a file is the same realization on every machine. */
const collator = new Intl.Collator("en", { numeric: true });

/**
 * Absolute paths of the files that match a pattern, in natural order: PERM2 before PERM10. None is not an error.
 * `*` and `?` match within a name and `**` any folders; brackets are literal, as in "Export (2)".
 */
export function naturalGlob(pattern: string, baseFolder: string): string[] {
  // The search starts in the last folder before a wildcard, so nothing above that is listed or taken for a pattern.
  const parts = pattern.replaceAll(sep, "/").split("/");
  const firstWild = parts.findIndex((part, index) => /[*?]/.test(part) || index === parts.length - 1);
  const start = parts.slice(0, firstWild).join("/") || (isAbsolute(pattern) ? "/" : ".");
  const escaped = parts
    .slice(firstWild)
    .join("/")
    .replace(/[^*?]+/g, escapePath);
  try {
    return globSync(escaped, { cwd: resolve(baseFolder, start), absolute: true, expandDirectories: false })
      .map((path) => resolve(path))
      .sort((a, b) => collator.compare(a, b) || (a < b ? -1 : 1));
  } catch (error) {
    throw new FormatError(pattern, `cannot be searched for (${(error as Error).message}). Check the pattern.`);
  }
}
