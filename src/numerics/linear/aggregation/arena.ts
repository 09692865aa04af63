import type { Workspace } from "../../workspace.js";

/**
 * Memory for arrays whose sizes change from one realization to the next. It takes blocks from a workspace and hands
 * them out again after `reset`, so it stops growing once it has held the largest hierarchy. Arrays are addresses, and
 * hold whatever was there before.
 */
export class Arena {
  private readonly blocks: { readonly array: Int32Array; used: number }[] = [];

  /** @param blockLength The least that is taken from the workspace at a time, in 4-byte words. */
  constructor(
    private readonly workspace: Workspace,
    private readonly blockLength: number,
  ) {}

  reset(): void {
    for (const block of this.blocks) block.used = 0;
  }

  float64(length: number): number {
    return this.int32(2 * length);
  }

  int32(length: number): number {
    const words = 16 * Math.ceil(length / 16 + 1);
    let block = this.blocks.find(({ array, used }) => used + words <= array.length);
    if (!block) {
      block = { array: this.workspace.int32(Math.max(words, this.blockLength)), used: 0 };
      this.blocks.push(block);
    }
    block.used += words;
    return block.array.byteOffset + 4 * (block.used - words);
  }
}
