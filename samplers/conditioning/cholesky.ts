/** Where a row starts in a lower triangle that is stored row after row. */
export function rowStart(row: number): number {
  return (row * (row + 1)) / 2;
}

/** A = L·Lᵀ for a symmetric positive definite matrix. Takes n³/6 multiplications and no memory beyond the triangle. */
export class Cholesky {
  private constructor(
    private readonly lower: Float64Array,
    readonly size: number,
  ) {}

  /**
   * @param lower The lower triangle of A, row after row. It is overwritten with L.
   * @returns Undefined if a pivot, the variance of one variable given those before it, is below `leastPivot`.
   */
  static of(lower: Float64Array, size: number, leastPivot: number): Cholesky | undefined {
    for (let first = 0; first < size; first += 4) {
      const isWhole = first + 4 <= size;
      if (isWhole) eliminateFourRows(lower, first);
      for (let row = first; row < Math.min(size, first + 4); row++) {
        const start = rowStart(row);
        for (let column = isWhole ? first : 0; column <= row; column++) {
          const other = rowStart(column);
          const rest = lower[start + column] - dot(lower, start, lower, other, column);
          if (column === row && !(rest >= leastPivot)) return undefined;
          lower[start + column] = column === row ? Math.sqrt(rest) : rest / lower[other + column];
        }
      }
    }
    return new Cholesky(lower, size);
  }

  /** L·z, which has the covariance A if z is white noise. */
  colour(z: Float64Array): Float64Array {
    return z.map((_, row) => dot(this.lower, rowStart(row), z, 0, row + 1));
  }

  /** L⁻¹·b, which is white noise if b has the covariance A. */
  whiten(b: Float64Array): Float64Array {
    const { lower, size } = this;
    const z = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      z[row] = (b[row] - dot(lower, rowStart(row), z, 0, row)) / lower[rowStart(row) + row];
    }
    return z;
  }

  /** A⁻¹·b. */
  solve(b: Float64Array): Float64Array {
    const { lower, size } = this;
    const x = this.whiten(b);
    for (let row = size - 1; row >= 0; row--) {
      const start = rowStart(row);
      const value = x[row] / lower[start + row];
      x[row] = value;
      for (let column = 0; column < row; column++) x[column] -= lower[start + column] * value;
    }
    return x;
  }
}

/** Completes four rows left of column `first`. Taking them together reads each earlier row from memory once. */
function eliminateFourRows(lower: Float64Array, first: number): void {
  const [a, b, c, d] = [0, 1, 2, 3].map((offset) => rowStart(first + offset) | 0);
  for (let column = 0, other = 0; column < first; other += ++column) {
    let restA = lower[a + column];
    let restB = lower[b + column];
    let restC = lower[c + column];
    let restD = lower[d + column];
    for (let k = 0; k < column; k++) {
      const entry = lower[other + k];
      restA -= lower[a + k] * entry;
      restB -= lower[b + k] * entry;
      restC -= lower[c + k] * entry;
      restD -= lower[d + k] * entry;
    }
    const pivot = lower[other + column];
    lower[a + column] = restA / pivot;
    lower[b + column] = restB / pivot;
    lower[c + column] = restC / pivot;
    lower[d + column] = restD / pivot;
  }
}

function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[aStart + k] * b[bStart + k];
  return sum;
}
