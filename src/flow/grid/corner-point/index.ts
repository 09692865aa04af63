export { cornerPointAreas, cornerPointBounds } from "./extent.js";
export { type CornerPointGeometry, cellAxes, cellCorners, cornerPointCentres } from "./geometry.js";
export { locateCornerPointCell, locateCornerPointColumn } from "./locate.js";
export { cornerPointMesh } from "./mesh.js";
export { cornerPointCrossings } from "./trace.js";
export { cornerPointVolumes } from "./volumes.js";
