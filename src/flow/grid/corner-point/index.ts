export { type CornerPointGeometry, cellAxes, cellCorners, cornerPointCentres } from "./geometry.js";
export { locateCornerPointCell, locateCornerPointColumn } from "./locate.js";
export { cornerPointMesh } from "./mesh.js";
export { type SegmentPiece, traceCornerPointSegment } from "./trace.js";
export { cornerPointVolumes } from "./volumes.js";
