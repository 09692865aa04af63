import { readFileSync } from "node:fs";
import { packagePath } from "./package-root.js";

const pageBytes = 65536;
const mostPages = 65536;
const compiled = new Map<string, WebAssembly.Module>();

/**
 * One WebAssembly memory, the arrays laid out in it, and the kernels that work on them. Pass an array to a kernel as
 * its `byteOffset`. Arrays start as zeros and live as long as the workspace, so a solver allocates once and then runs
 * any number of realizations. The memory is marked shared only because views of a shared memory survive its growth.
 */
export class Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 1, maximum: mostPages, shared: true });
  private used = 0;

  /** The exports of `<name>.kernel.ts`, bound to this memory. */
  load<Exports>(name: string): Exports {
    const module =
      compiled.get(name) ?? new WebAssembly.Module(readFileSync(packagePath("dist", "kernels", `${name}.wasm`)));
    compiled.set(name, module);
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Exports;
  }

  float64(length: number): Float64Array {
    const offset = this.reserve(8 * length);
    return new Float64Array(this.memory.buffer, offset, length);
  }

  float32(length: number): Float32Array {
    const offset = this.reserve(4 * length);
    return new Float32Array(this.memory.buffer, offset, length);
  }

  int32(length: number): Int32Array {
    const offset = this.reserve(4 * length);
    return new Int32Array(this.memory.buffer, offset, length);
  }

  int32From(values: ArrayLike<number>): Int32Array {
    const array = this.int32(values.length);
    array.set(values);
    return array;
  }

  /** Each array starts on a cache line and is followed by a spare one, so a vector may run past its end. */
  private reserve(bytes: number): number {
    const offset = this.used;
    this.used += 64 * Math.ceil(bytes / 64 + 1);
    const pages = Math.ceil(this.used / pageBytes);
    if (pages > mostPages) throw new RangeError("A solver needs more than 4 GB of memory. Use a coarser grid.");
    const missing = pages - this.memory.buffer.byteLength / pageBytes;
    if (missing > 0) this.memory.grow(missing);
    return offset;
  }
}
