import type { Contour, View } from "../data.js";
import type { Colours } from "./colours.js";
import type { Extent, Slice } from "./slice.js";

export interface MapRequest {
  readonly view: View;
  readonly slice: Slice;
  /** For each cell, or each column. */
  readonly values: Float32Array;
  readonly colours: Colours;
  readonly label: string;
  readonly focus?: Extent;
  readonly contours?: readonly Contour[];
  readonly selected?: number;
  readonly hasNames?: boolean;
  readonly mostHeight?: number;
}
