import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { FormatError } from "../formats/format-error.js";
import { readText } from "../formats/source.js";
import { packagePath } from "../numerics/package-root.js";
import { isMapping } from "../schema/combinators.js";
import { InputError, Mistake, type Path, suggest } from "../schema/problems.js";

/** A path, the name of a bundled workflow, or what a workflow file would hold. */
export type Workflow = string | Readonly<Record<string, unknown>>;

/** A workflow as written, before it is checked. */
export interface Source {
  readonly data: Record<string, unknown>;
  readonly folder: string;
  readonly defaultName: string;
  /** Where the value at a path, or else its nearest parent, was written. */
  placeOf(path: Path): string | undefined;
}

const largestBytes = 4e6;

export function bundledWorkflows(): string[] {
  return readdirSync(packagePath("workflows"))
    .flatMap((file) => (file.endsWith(".yaml") ? [basename(file, ".yaml")] : []))
    .sort();
}

export function loadSource(workflow: Workflow): Source {
  if (typeof workflow !== "string") {
    if (!isMapping(workflow))
      throw new InputError("A workflow must be a path, the name of a bundled workflow, or an object.");
    return {
      data: JSON.parse(JSON.stringify(workflow)),
      folder: process.cwd(),
      defaultName: "study",
      placeOf: () => undefined,
    };
  }
  const isFile = statSync(workflow, { throwIfNoEntry: false })?.isFile();
  const isBundled = !isFile && bundledWorkflows().includes(workflow);
  if (!isBundled && !existsSync(workflow)) {
    throw new InputError(
      `"${workflow}" is neither a file nor a bundled workflow. ${suggest(workflow, bundledWorkflows())}`,
    );
  }
  const path = isBundled ? packagePath("workflows", `${workflow}.yaml`) : workflow;
  const label = isBundled ? basename(path) : workflow;
  const lines = new LineCounter();
  // Keys are read as text, so that a well named 007 or 1.10 keeps its digits.
  const options = { lineCounter: lines, prettyErrors: false, merge: true, stringKeys: true };
  const document = parseDocument(readWorkflowText(path), options);
  const placeAt = (offset: number) => `${label}:${lines.linePos(offset).line}:${lines.linePos(offset).col}`;
  if (document.errors.length > 0) {
    // Later syntax errors mostly follow from the first.
    const [{ pos, message, code }] = document.errors;
    const cause =
      code === "NON_STRING_KEY" ? "a list or a mapping stands where a key should" : message.replace(/\.$/, "");
    const fix =
      code === "DUPLICATE_KEY" ? "Remove one of the two." : "Check the indentation, brackets and quotes here.";
    throw new InputError([{ place: placeAt(pos[0]), message: `This is not valid YAML: ${cause}. ${fix}` }]);
  }
  const data = plainData(document, label);
  if (!isMapping(data))
    throw new InputError([
      { place: label, message: "A workflow must be a mapping with the keys version, grid, model, times and method." },
    ]);
  return {
    data,
    folder: dirname(resolve(path)),
    defaultName: basename(path, extname(path)),
    placeOf: (at) => placeAt(offsetOf(document, at)),
  };
}

/** Where the workflow's data files are: by default beside it. */
export function dataFolderOf({ data: { dataFolder }, folder }: Source): string {
  if (typeof dataFolder !== "string") return folder;
  const path = resolve(folder, dataFolder);
  if (existsSync(path) && statSync(path).isDirectory()) return path;
  throw new Mistake(
    `is "${dataFolder}", which is not a folder. Say where the data files are with --set dataFolder=FOLDER.`,
  );
}

function readWorkflowText(path: string): string {
  if (statSync(path).size > largestBytes)
    throw new InputError(
      `${path} is larger than a workflow may be (${largestBytes / 1e6} MB). Keep arrays in data files.`,
    );
  try {
    // A no-break space comes in with text pasted from a web page, and looks like any other.
    return readText(path).replaceAll("\u00a0", " ");
  } catch (error) {
    throw error instanceof FormatError ? new InputError(error.message) : error;
  }
}

/** With aliases expanded into copies, so that `--set` changes one place only. */
function plainData(document: Document, label: string): unknown {
  try {
    return JSON.parse(
      JSON.stringify(document.toJS(), (_, value) =>
        typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
      ) ?? "null",
    );
  } catch (error) {
    throw new InputError([
      {
        place: label,
        message: `Its aliases cannot be expanded: ${(error as Error).message.split("\n")[0]}. Write the values out.`,
      },
    ]);
  }
}

/** Of a scalar value itself; of the key for a mapping or list, which may start on a later line. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const marked = pair && !isScalar(node) ? pair.key : node;
    if (!isNode(marked)) break;
    offset = marked.range?.[0] ?? offset;
  }
  return offset;
}
