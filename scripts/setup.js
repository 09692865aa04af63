// Installs the dependencies and builds, each only when it is missing or out of date. Needs nothing but Node.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (
  modified("node_modules/.package-lock.json") < modified("package-lock.json") ||
  !modified("node_modules/typescript")
) {
  console.error("Installing dependencies...");
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: ["ignore", 2, 2] });
}

const sources = ["src", "samplers", "scripts"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
if (process.argv.includes("--force") || sources.some((path) => modified(path) > modified("dist/.built"))) {
  console.error("Building...");
  await import("./build.js");
}
