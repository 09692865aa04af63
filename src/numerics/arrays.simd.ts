// Array access for kernels, which see an array only as the address of its first element.

// @inline
export function real(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3));
}

// @inline
export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value);
}

// @inline
export function addReal(array: usize, index: i32, value: f64): void {
  setReal(array, index, real(array, index) + value);
}

// @inline
export function whole(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

// @inline
export function setWhole(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

/** a·b + c in both lanes. */
// @inline
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

// @inline
export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
