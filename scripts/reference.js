// Writes docs/reference.md from the declarations, after building them.
import { writeFileSync } from "node:fs";

await import("./build.js");
const { referencePage } = await import("../dist/src/workflow/manual/reference.js");
writeFileSync(new URL("../docs/reference.md", import.meta.url), referencePage());
