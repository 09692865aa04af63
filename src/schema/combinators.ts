// The shapes of a workflow as zod schemas whose messages name what was found and the fix.

import * as z from "zod";
import { FormatError } from "../formats/format-error.js";
import { type Form, type Topic, withForm } from "./forms/form.js";
import { Mistake, nearest, type Path, shown, suggest } from "./problems.js";

export type Schema<Output> = z.ZodType<Output, unknown>;
type Shape = Record<string, z.ZodType>;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function report(context: z.RefinementCtx, message: string, path: Path): never {
  context.issues.push({ code: "custom", message, path: [...path], input: undefined });
  return z.NEVER;
}

function attempt<Output>(context: z.RefinementCtx, read: () => Output): Output {
  try {
    return read();
  } catch (error) {
    if (error instanceof Mistake) return report(context, error.message, error.path);
    if (error instanceof FormatError) return report(context, `cannot be read. ${error.message}`, []);
    throw error;
  }
}

/** A required value that `read` checks and converts, throwing a `Mistake` if it cannot. */
export function leaf<Output>(form: Form, read: (value: unknown, context: z.RefinementCtx) => Output): Schema<Output> {
  return withForm(
    form,
    z.transform((value: unknown, context) =>
      value === undefined ? report(context, missing, []) : attempt(context, () => read(value, context)),
    ),
  );
}

/** Passes a value on as written, to be read once more is known. It will then have to be one of the alternatives. */
export function deferred(alternatives: () => readonly z.ZodType[]): Schema<unknown> {
  return leaf({ kind: "either", alternatives }, (value) => value);
}

const missing = "is missing.";

/** Converts what a schema has accepted; `convert` may throw a `Mistake`. */
export function convert<Input, Output>(
  schema: z.ZodType<Input, unknown>,
  to: (value: Input) => Output,
): Schema<Output> {
  return schema.transform((value, context) => attempt(context, () => to(value)));
}

/** Reads a value by another schema, whose mistakes become those of the context. */
export function delegate<Output>(schema: z.ZodType<Output, unknown>, value: unknown, context: z.RefinementCtx): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  for (const { message, path } of result.error.issues) report(context, message, path as Path);
  return z.NEVER;
}

function picking<Choice extends z.ZodType>(form: Form, pick: (value: unknown) => Choice): Schema<z.output<Choice>> {
  return leaf(form, (value, context) => delegate(pick(value) as Schema<z.output<Choice>>, value, context));
}

/**
 * Picks a schema by the look of the value, so that a mistake is reported against one alternative and not all.
 * @param alternatives All that `pick` can give, for editors and the manual.
 */
export function either<Choice extends z.ZodType>(
  alternatives: () => readonly z.ZodType[],
  pick: (value: unknown) => Choice,
): Schema<z.output<Choice>> {
  return picking({ kind: "either", alternatives }, pick);
}

/** Names a part that the manual describes once. `body` is called when needed, so a topic may hold itself. */
export function topic<Output>(
  name: string,
  body: () => z.ZodType<Output, unknown>,
  dimension?: Topic["dimension"],
): Schema<Output> {
  return picking({ kind: "topic", name, body, dimension }, body);
}

/** A list, or its only item alone. */
export function oneOrList<Item>(item: Schema<Item>, least = 0, most?: number): Schema<Item[]> {
  const several = list(item, least, most);
  return either(
    () => [item, several],
    (value) => (Array.isArray(value) ? several : convert(item, (one) => [one])),
  );
}

/** A mapping with these keys and no others. */
export function object<Keys extends Shape>(shape: Keys): Schema<z.output<z.ZodObject<Keys>>> {
  const keys = Object.keys(shape);
  const known = z.object(shape);
  return leaf({ kind: "mapping", keys: shape }, (value, context) => {
    if (!isMapping(value))
      throw new Mistake(`is ${shown(value)}, but must be a mapping with the keys ${keys.join(", ")}.`);
    const absent = keys.filter((key) => value[key] === undefined);
    const strangers = Object.keys(value).filter((key) => !keys.includes(key) && value[key] !== undefined);
    const guesses = strangers.map((key) => nearest(key, absent));
    strangers.forEach((key, place) => {
      report(
        context,
        `is not a known key. ${guesses[place] ? `Did you mean "${guesses[place]}"?` : suggest(key, keys)}`,
        [key],
      );
    });
    const result = known.safeParse(value);
    for (const { message, path } of result.error?.issues ?? []) {
      const key = String(path[0]);
      if (!absent.includes(key)) report(context, message, path as Path);
      else if (!guesses.includes(key)) report(context, `${missing} ${shape[key].description ?? ""}`.trim(), [key]);
    }
    return result.data ?? z.NEVER;
  });
}

export function list<Item>(item: z.ZodType<Item, unknown>, least = 0, most = 10_000): Schema<Item[]> {
  return leaf({ kind: "list", item, least, most }, (value, context) => {
    if (!Array.isArray(value)) throw new Mistake(`is ${shown(value)}, but must be a list, such as [a, b].`);
    if (value.length < least || value.length > most) {
      const allowed = least === most ? least : value.length < least ? `at least ${least}` : `at most ${most}`;
      throw new Mistake(`has ${value.length} ${value.length === 1 ? "entry" : "entries"}, but needs ${allowed}.`);
    }
    return delegate(z.array(item), value, context);
  });
}

/** A mapping with keys of the user's choice, as pairs in the order written. */
export function entries<Item>(item: z.ZodType<Item, unknown>, most = 1000): Schema<[string, Item][]> {
  return leaf({ kind: "entries", item }, (value, context) => {
    if (!isMapping(value)) throw new Mistake(`is ${shown(value)}, but must be a mapping from names to values.`);
    if (Object.keys(value).length > most) throw new Mistake(`has more than ${most} entries, which is the limit.`);
    return Object.entries(value).map(([key, entry]): [string, Item] => {
      const result = item.safeParse(entry);
      for (const { message, path } of result.error?.issues ?? []) report(context, message, [key, ...(path as Path)]);
      return [key, result.data ?? z.NEVER];
    });
  });
}

export function choice<const Option extends string>(...options: readonly Option[]): Schema<Option> {
  return leaf({ kind: "choice", options }, (value) => {
    const option = options.find((candidate) => candidate === value);
    if (option === undefined)
      throw new Mistake(`is ${shown(value)}, which is not known. ${suggest(String(value), options)}`);
    return option;
  });
}

/** A mapping whose `key` says which of several schemas reads it. Each of those lists the key too. */
export function variants<Options extends Shape>(
  key: string,
  options: Options,
): Schema<z.output<Options[keyof Options]>> {
  const names = Object.keys(options);
  return picking({ kind: "variants", key, options }, (value) => {
    if (!isMapping(value))
      throw new Mistake(`is ${shown(value)}, but must be a mapping such as { ${key}: ${names[0]} }.`);
    if (value[key] === undefined) {
      const slip = Object.keys(value).find((written) => nearest(written, [key]));
      throw slip
        ? new Mistake(`is not a known key. Did you mean "${key}"?`, [slip])
        : new Mistake(`${missing} Choose from: ${names.join(", ")}.`, [key]);
    }
    const name = String(value[key]);
    if (!names.includes(name))
      throw new Mistake(`is ${shown(value[key])}, which is not known. ${suggest(name, names)}`, [key]);
    return options[name] as Options[keyof Options];
  });
}

export const text: Schema<string> = leaf({ kind: "text" }, (value) => {
  if (typeof value === "number" || (typeof value === "string" && value.trim() !== "")) return String(value);
  throw new Mistake(`is ${shown(value)}, but must be text.`);
});

export const flag: Schema<boolean> = leaf({ kind: "flag" }, (value) => {
  if (typeof value !== "boolean") throw new Mistake(`is ${shown(value)}, but must be true or false.`);
  return value;
});

export function count(least: number, most = Number.MAX_SAFE_INTEGER): Schema<number> {
  return leaf({ kind: "count", least, most }, (value) => {
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new Mistake(`is ${shown(value)}, but must be a whole number ${range}.`);
  });
}

/** Refuses a list in which two items have one name. */
export function requireDistinctNames(items: readonly { name: string }[]): void {
  const twice = items.findIndex(({ name }, place) => items.findIndex((other) => other.name === name) < place);
  if (twice >= 0)
    throw new Mistake(`is "${items[twice].name}" a second time. Give each its own name.`, [twice, "name"]);
}
