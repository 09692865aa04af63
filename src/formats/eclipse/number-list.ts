import { formatCount, limits } from "./limits.js";
import { comma, isSpace, type Scanner, slash } from "./scanner.js";

const [star, plus, minus, point, zero, nine] = [..."*+-.09"].map((character) => character.charCodeAt(0));
const [lowerD, lowerE, lowerCaseBit] = [100, 101, 32];

/** 10^22 is the largest power of ten that a double holds exactly. */
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** How many values a list may hold, and the words for what sets that number. */
export interface Capacity {
  readonly most: number;
  readonly reason: string;
}

const keywordCapacity: Capacity = { most: limits.valuesPerKeyword, reason: "the limit for one keyword" };

/** Reads numbers up to the closing slash, with repeat counts expanded and NaN for each default. */
export function readNumberList(scanner: Scanner, { most, reason }: Capacity = keywordCapacity): Float64Array {
  const { text } = scanner;
  let values = new Float64Array(Math.min(most, 1024));
  let count = 0;
  let commasSeparate = false;
  for (let code = scanner.peek(); code !== slash; code = scanner.peek()) {
    if (code < 0) throw scanner.missingSlash();
    const start = scanner.position;
    let repeat = 1;
    let value = readNumber(scanner, start);
    if (text.charCodeAt(scanner.position) === star) {
      repeat = value;
      if (!Number.isInteger(repeat) || repeat < 1) throw notANumber(scanner, start);
      scanner.position++;
      value = endsValue(text, scanner.position) ? Number.NaN : readNumber(scanner, start);
    }
    if (!endsValue(text, scanner.position)) throw notANumber(scanner, start);
    if (!commasSeparate && text.charCodeAt(scanner.position) === comma) commasSeparate = checkComma(scanner, start);

    if (count + repeat > values.length) {
      if (count + repeat > most) {
        const problem = `${scanner.keyword} has more than ${formatCount(most)} values, ${reason}.`;
        throw scanner.error(`${problem} Check its repeat counts and the grid's size.`, start);
      }
      const larger = new Float64Array(Math.min(most, Math.max(count + repeat, 2 * values.length)));
      larger.set(values);
      values = larger;
    }
    if (repeat === 1) values[count] = value;
    else values.fill(value, count, count + repeat);
    count += repeat;
  }
  scanner.closeRecord();
  return count === values.length ? values : values.slice(0, count);
}

export function startsNumber(code: number): boolean {
  return isDigit(code) || code === minus || code === plus || code === point;
}

function isDigit(code: number): boolean {
  return code >= zero && code <= nine;
}

function endsValue(text: string, at: number): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  return isSpace(code) || code === slash || code === comma || (code === minus && text.charCodeAt(at + 1) === minus);
}

/**
 * Reads one decimal number without making a string of it. While the digits, as a whole number, and the power of ten
 * are both exact doubles, one product or quotient rounds correctly; the few other numbers go through `Number`.
 */
function readNumber(scanner: Scanner, itemStart: number): number {
  const { text, position: start } = scanner;
  let at = start;
  let code = text.charCodeAt(at);
  const sign = code === minus ? -1 : 1;
  if (code === minus || code === plus) code = text.charCodeAt(++at);
  let mantissa = 0;
  let digits = 0;
  let power = 0;
  for (; isDigit(code); code = text.charCodeAt(++at), digits++) mantissa = 10 * mantissa + (code - zero);
  if (code === point) {
    for (code = text.charCodeAt(++at); isDigit(code); code = text.charCodeAt(++at), digits++, power--) {
      mantissa = 10 * mantissa + (code - zero);
    }
  }
  if (digits === 0) throw notANumber(scanner, itemStart);
  if ((code | lowerCaseBit) === lowerE || (code | lowerCaseBit) === lowerD) {
    code = text.charCodeAt(++at);
    const exponentSign = code === minus ? -1 : 1;
    if (code === minus || code === plus) code = text.charCodeAt(++at);
    if (!isDigit(code)) throw notANumber(scanner, itemStart);
    let exponent = 0;
    for (; isDigit(code); code = text.charCodeAt(++at)) exponent = 10 * exponent + (code - zero);
    power += exponentSign * exponent;
  }
  scanner.position = at;
  if (mantissa <= Number.MAX_SAFE_INTEGER && Math.abs(power) < powersOfTen.length) {
    return sign * (power < 0 ? mantissa / powersOfTen[-power] : mantissa * powersOfTen[power]);
  }
  const value = Number(text.slice(start, at).replace(/d/i, "e"));
  if (!Number.isFinite(value)) throw notANumber(scanner, itemStart);
  return value;
}

/** A comma separates values, so "0,25 0,31" would read as four. Returns true once commas are seen to be separators. */
function checkComma(scanner: Scanner, start: number): boolean {
  const ahead = scanner.text.slice(start, start + 80);
  if (!/^(?:\d+\*)?[+-]?\d+,\d+(?:[ed][+-]?\d+)?(?:[\s/;]|,\s|$)/i.test(ahead)) return true;
  const problem = `${scanner.keyword} holds ${scanner.excerpt(start)}, which may be one number or two.`;
  throw scanner.error(`${problem} Write decimals with a point, and put a space between values.`, start);
}

function notANumber(scanner: Scanner, start: number): Error {
  const { keyword } = scanner;
  const found = scanner.excerpt(start);
  const mayBeKeyword = /^"(?!nan"|inf)[a-z][\w-]+"$/i.test(found) && scanner.startsLine(start);
  return scanner.error(
    mayBeKeyword
      ? `${keyword} has no closing "/" before ${found}. Add one after its last value.`
      : `${keyword} holds ${found}, which is not a number. Write values as 0.25, 2.5E-1 or, repeated, 10*0.25.`,
    start,
  );
}
