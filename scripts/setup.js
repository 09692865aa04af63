// Installs the dependencies and builds, each only when it is missing or out of date. Needs nothing but Node.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// As `prepare` this runs inside an install, whose lock file may be newer than what it has just installed.
const isStale =
  process.env.npm_lifecycle_event !== "prepare" &&
  modified("node_modules/.package-lock.json") < modified("package-lock.json");
if (isStale || !modified("node_modules/typescript")) {
  console.error("Installing dependencies...");
  // `npm install --global <git URL>` and `npm pack --dry-run` pass their flags down, and would leave this folder bare.
  const here = "--global=false --location=project --prefix . --dry-run=false";
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ["ignore", 2, 2] });
}

const sources = ["src", "samplers", "scripts"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
if (process.argv.includes("--force") || sources.some((path) => modified(path) > modified("dist/.built"))) {
  console.error("Building...");
  await import("./build.js");
}
