import { readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { packagePath, runsFromSource } from "@/lib/installation";

/** Starts the worker thread whose source is NAME.thread.ts, anywhere below lib. */
export function startThread(name: string, options: WorkerOptions = {}): Worker {
  const entry = runsFromSource ? loaderOfSource(name) : packagePath("dist", "threads", `${name}.js`);
  return new Worker(/* turbopackIgnore: true */ entry, { execArgv: [], eval: runsFromSource, ...options });
}

/** A thread does not inherit its parent's TypeScript loader, so it registers one of its own. */
function loaderOfSource(name: string): string {
  const source = readdirSync(packagePath("lib"), { recursive: true, encoding: "utf8" }).find(
    (file) => path.basename(file) === `${name}.thread.ts`,
  );
  if (!source) throw new Error(`There is no ${name}.thread.ts below lib.`);
  const quote = JSON.stringify;
  const address = (...parts: string[]): string => quote(pathToFileURL(packagePath(...parts)).href);
  return `import(${address("node_modules/tsx/dist/esm/api/index.mjs")}).then((tsx) => {
    tsx.register({ tsconfig: ${quote(packagePath("tsconfig.json"))} });
    return import(${address("lib", source)});
  });`;
}
