// Vector operations of conjugate gradients. Vectors are followed by zeros, so an odd length needs no tail.
import { laneSum, multiplyAdd } from "../arrays.simd";

export function dot(length: i32, a: usize, b: usize): f64 {
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  for (let at: usize = 0, end = usize(length) << 3; at < end; at += 32) {
    first = multiplyAdd(v128.load(a + at), v128.load(b + at), first);
    second = multiplyAdd(v128.load(a + at, 16), v128.load(b + at, 16), second);
  }
  return laneSum(f64x2.add(first, second));
}

/** target = a + factor·b. */
export function combine(length: i32, target: usize, a: usize, factor: f64, b: usize): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0, end = usize(length) << 3; at < end; at += 32) {
    v128.store(target + at, multiplyAdd(scale, v128.load(b + at), v128.load(a + at)));
    v128.store(target + at, multiplyAdd(scale, v128.load(b + at, 16), v128.load(a + at, 16)), 16);
  }
}
