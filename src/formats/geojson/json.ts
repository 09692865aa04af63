// JSON with the line of a mistake, which Node's own messages often leave out.
import { FormatError, quoted } from "../format-error.js";
import { lineAt } from "../numbers.js";

export function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { position, expected } = firstFault(text);
    const rest = text.slice(position);
    // A cut may fall inside a word or a number, which is then the last thing in the file.
    const isCut = expected !== "end" && /^(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*\\?|[\w.+-]*)\s*$/.test(rest);
    const problem = isCut
      ? "ends in the middle of its JSON, so it was cut short. Export or copy it again."
      : `is not valid JSON: ${EXPECTED[expected]} should come at ${quoted(rest.split("\n", 1)[0].slice(0, 24))}. Correct it, or export the file again.`;
    throw new FormatError(path, problem, lineAt(text, Math.min(position, text.trimEnd().length - 1)));
  }
}

const EXPECTED = {
  value: "a value",
  key: "a name in straight double quotes",
  colon: "a colon",
  comma: "a comma or the closing bracket",
  end: "the end of the file",
};

type Expected = keyof typeof EXPECTED;

const SPACE = /[ \t\n\r]*/y;
const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*)*"/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Follows the grammar of JSON to where the text leaves it. A stack stands in for recursion, so any depth will do. */
function firstFault(text: string): { position: number; expected: Expected } {
  const closers: string[] = [];
  let [position, isJustOpened] = [0, false];
  let expected: Expected = "value";
  const take = (pattern: RegExp) => {
    pattern.lastIndex = position;
    if (!pattern.test(text)) return false;
    position = pattern.lastIndex;
    return true;
  };
  const afterValue = (): Expected => (closers.length > 0 ? "comma" : "end");
  while (take(SPACE) && position < text.length) {
    const sign = text[position];
    const mayClose: boolean = isJustOpened || expected === "comma";
    isJustOpened = expected === "value" && (sign === "{" || sign === "[");
    if (isJustOpened) {
      closers.push(sign === "{" ? "}" : "]");
      expected = sign === "{" ? "key" : "value";
      position++;
    } else if (mayClose && sign === closers.at(-1)) {
      closers.pop();
      expected = afterValue();
      position++;
    } else if (expected === "comma" && take(/,/y)) expected = closers.at(-1) === "}" ? "key" : "value";
    else if (expected === "colon" && take(/:/y)) expected = "value";
    else if (expected === "key" && take(STRING)) expected = "colon";
    else if (expected === "value" && (take(STRING) || take(SCALAR))) expected = afterValue();
    else break;
  }
  return { position, expected };
}
