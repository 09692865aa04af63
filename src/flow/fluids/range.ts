/** 0 °C [K]. */
export const icePoint = 273.15;

/** Where a correlation holds: the least and greatest value of each quantity, in SI. */
export interface Validity {
  /** As it reads in a sentence, such as "the brine density of Batzle and Wang". */
  readonly correlation: string;
  readonly pressure?: readonly [number, number];
  readonly temperature?: readonly [number, number];
  /** NaCl mass fraction. */
  readonly salinity?: readonly [number, number];
}

export type StateQuantity = "pressure" | "temperature" | "salinity";
export type State = Readonly<Partial<Record<StateQuantity, number>>>;

/** A state in which a correlation does not hold. */
export class OutOfRange extends RangeError {
  /** @param finding The value and what is allowed, such as "a pressure of 2 MPa, but ... holds from ... to ...". */
  constructor(
    readonly quantity: StateQuantity,
    readonly finding: string,
  ) {
    super(`The state has ${finding}. Change the ${quantity}, or give the property as a number.`);
  }
}

const rounded = (value: number) => Number(value.toPrecision(5));

export const stateText: Record<StateQuantity, (value: number) => string> = {
  pressure: (value) => `${rounded(value / 1e6)} MPa`,
  temperature: (value) => `${rounded(value - icePoint)} °C`,
  salinity: (value) => `${rounded(100 * value)} %`,
};

const quantities = ["temperature", "pressure", "salinity"] as const;
/** So that a limit written in another unit, such as 68 degF, is still inside. */
const rounding = 1e-12;

/** The first quantity that is out of range. No correlation holds in a vacuum, or at NaN. */
function firstOutside(validity: Validity, state: State): StateQuantity | undefined {
  return quantities.find((quantity) => {
    const [range, value] = [validity[quantity], state[quantity]];
    if (!range || value === undefined) return false;
    if (quantity === "pressure" && value === 0) return true;
    return !(value >= range[0] * (1 - rounding) && value <= range[1] * (1 + rounding));
  });
}

export function holdsAt(validity: Validity, state: State): boolean {
  return firstOutside(validity, state) === undefined;
}

/** @throws OutOfRange */
export function requireValid(validity: Validity, state: State): void {
  const quantity = firstOutside(validity, state);
  if (!quantity) return;
  const [value, low, high] = [state[quantity] ?? Number.NaN, ...(validity[quantity] ?? [])].map(stateText[quantity]);
  throw new OutOfRange(quantity, `a ${quantity} of ${value}, but ${validity.correlation} holds from ${low} to ${high}`);
}
