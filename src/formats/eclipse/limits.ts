/** Sizes past which a file is refused at once. Each lies well above what field models need. */
export const limits = {
  cells: 20_000_000,
  /** Values under one keyword, and so the largest repeat count: ZCORN has eight for each cell. */
  valuesPerKeyword: 160_000_000,
  /** Values of all arrays together, at 8 bytes each. */
  valuesPerDeck: 500_000_000,
  /** Values of all the tables under one keyword. */
  tableValues: 1_000_000,
  recordItems: 1000,
  includeDepth: 32,
  includedFiles: 10_000,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}
