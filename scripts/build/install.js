import { existsSync } from "node:fs";
import { fromRoot, readJson } from "./files.js";
import { unlessDone } from "./lock.js";
import { runTool } from "./run.js";

function isInstalled() {
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync(fromRoot("node_modules/.package-lock.json"))) return false;
  const { dependencies, devDependencies } = readJson("package.json");
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, pinned]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(fromRoot(manifest)) && readJson(manifest).version === pinned;
  });
}

export function install() {
  return unlessDone(isInstalled, installFromLockFile);
}

function installFromLockFile() {
  console.error("Installing dependencies…");
  // No install script is needed, and Prisma's would try to download an engine.
  const flags = ["--ignore-scripts", "--include=dev", "--include=optional", "--prefer-offline"];
  // An outer `npm pack --dry-run` or `npm install --global` hands its own flags down.
  const overrides = ["--dry-run=false", "--global=false", "--loglevel=error"];
  runTool("Installing dependencies", "npm", ["ci", ...flags, ...overrides], {
    shell: process.platform === "win32",
  });
}
