// Places on the map as users have them: lease lines, lists of wells and well paths.
export { namedPointsSchema } from "./named-points.js";
export { type Outline, outlineContains, type Ring } from "./outline.js";
export { outlineSchema } from "./outline-schema.js";
export { pathSchema } from "./path.js";
