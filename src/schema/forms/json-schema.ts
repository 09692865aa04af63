// Forms as JSON Schema (draft 7, which editors know best). It holds keys, choices and ranges; units are left to `validate`.
import type * as z from "zod";
import type { Limits } from "../../../samplers/limits.js";
import { modulePattern } from "../modules/module.js";
import { isPureNumber } from "../quantities.js";
import { usualUnit } from "../units.js";
import { declarationOf, type Form } from "./form.js";
import { valueInWords } from "./words.js";

export type JsonSchema = { readonly [keyword: string]: unknown };

const startsAsNumber = "^\\s*[-+]?\\.?\\d";

export function jsonSchemaOf(root: z.ZodType): JsonSchema {
  const definitions: Record<string, JsonSchema> = {};
  const ofSchema = (schema: z.ZodType) => ofForm(declarationOf(schema).form);

  function ofKey(schema: z.ZodType): JsonSchema {
    const { form, doc, default: usual } = declarationOf(schema);
    const accepted = ofForm(form);
    const words = valueInWords(form);
    const description = [doc, words && `Takes: ${words}.`].filter(Boolean).join("\n\n");
    // Draft 7 ignores whatever stands beside a $ref.
    return { description, default: usual, ...(accepted.$ref ? { allOf: [accepted] } : accepted) };
  }

  function ofForm(form: Form): JsonSchema {
    switch (form.kind) {
      case "anything":
        return {};
      case "text":
        return { type: ["string", "number"] };
      case "module":
        return { type: "string", pattern: modulePattern.source };
      case "flag":
        return { type: "boolean" };
      case "count":
        return { type: "integer", minimum: form.least, maximum: form.most };
      case "plain":
        return { type: "number", ...bounds(form.limits) };
      case "quantity":
        // A bare number is in SI, as the limits are, wherever one is allowed.
        return {
          type: ["number", "string"],
          pattern: startsAsNumber,
          ...bounds(form.limits),
          examples: isPureNumber(form.dimension) ? undefined : [`1 ${usualUnit(form.dimension)}`],
        };
      case "choice":
        return form.options.length === 1 ? { const: form.options[0] } : { enum: form.options };
      case "list":
        return { type: "array", items: ofSchema(form.item), minItems: form.least, maxItems: form.most };
      case "entries":
        return { type: "object", additionalProperties: ofSchema(form.item) };
      case "mapping": {
        const keys = Object.entries(form.keys);
        return {
          type: "object",
          properties: Object.fromEntries(keys.map(([key, schema]) => [key, ofKey(schema)])),
          required: keys.filter(([, schema]) => declarationOf(schema).isRequired).map(([key]) => key),
          additionalProperties: form.isOpen ?? false,
        };
      }
      case "either":
        return anyOf(form.alternatives().map(ofSchema));
      case "variants":
        return anyOf(Object.values(form.options).map(ofSchema));
      case "topic": {
        const name = [...form.name.split(" "), form.dimension ?? []].flat().join("-");
        if (!(name in definitions)) {
          definitions[name] = {}; // a topic may hold itself
          definitions[name] = ofSchema(form.body());
        }
        return { $ref: `#/definitions/${name}` };
      }
    }
  }

  const body = ofSchema(root);
  return JSON.parse(JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...body, definitions }));
}

function anyOf(alternatives: readonly JsonSchema[]): JsonSchema {
  const flat = alternatives.flatMap((one) => (one.anyOf as JsonSchema[] | undefined) ?? [one]);
  return flat.length === 1 ? flat[0] : { anyOf: flat };
}

function bounds({ above, atLeast, below, atMost }: Limits): JsonSchema {
  return { exclusiveMinimum: above, minimum: atLeast, exclusiveMaximum: below, maximum: atMost };
}
