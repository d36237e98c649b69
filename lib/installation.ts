import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const thisFile = fileURLToPath(import.meta.url);

/** True under Vitest and tsx, false in the bundle in dist. */
export const runsFromSource = thisFile.endsWith(".ts");

/** A path inside the checkout or installed package. */
export function packagePath(...parts: string[]): string {
  // Next's bundler moves this file, but Next always runs in the package's root.
  const root = process.env.NEXT_RUNTIME
    ? process.cwd()
    : path.join(/* turbopackIgnore: true */ path.dirname(thisFile), runsFromSource ? ".." : "../..");
  return path.join(/* turbopackIgnore: true */ root, ...parts);
}

/** A checkout builds itself on demand. An installed package comes built, and has no scripts folder. */
export function isCheckout(): boolean {
  return existsSync(packagePath("scripts", "build.js"));
}

const SOURCE_FOLDERS = { commands: "lib/cli/commands", tasks: "lib/jobs/tasks" };

/** The modules that are found by file name, each with the function that loads it. */
export function findModules<Module>(kind: keyof typeof SOURCE_FOLDERS): Map<string, () => Promise<Module>> {
  const folder = packagePath(runsFromSource ? SOURCE_FOLDERS[kind] : `dist/${kind}`);
  const files = readdirSync(folder).filter((file) => /^[\w-]+\.[jt]s$/.test(file));
  return new Map(
    files.sort().map((file) => {
      const url = pathToFileURL(path.join(folder, file)).href;
      return [path.parse(file).name, () => import(/* webpackIgnore: true */ /* @vite-ignore */ url)];
    }),
  );
}
