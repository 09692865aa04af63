import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { FormatError } from "./format-error.js";

/** A file's bytes, unpacked if it is gzipped. */
export function readBytes(path: string): Buffer {
  try {
    const bytes = readFileSync(path);
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  } catch (error) {
    throw new FormatError(path, `cannot be read (${error instanceof Error ? error.message : error}).`);
  }
}

/** A file's text, without a byte-order mark and with "\n" line ends. */
export function readText(path: string): string {
  return new TextDecoder().decode(readBytes(path)).replace(/\r\n?/g, "\n");
}
