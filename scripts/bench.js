import { pathToFileURL } from "node:url";
import { fromRoot, listFiles } from "./build/files.js";
import { build, returnToCallersFolder } from "./build/steps.js";

const names = listFiles("bench").flatMap((file) => /^bench\/([^/]+)\/main\.ts$/.exec(file)?.[1] ?? []);
const [name] = process.argv.splice(2, 1);
if (!names.includes(name)) {
  console.error(`Usage: npm run bench -- NAME [arguments]\nBenchmarks: ${names.join(", ")}`);
  process.exit(name === "--help" ? 0 : 1);
}

await build("commands");
returnToCallersFolder();
const { register } = await import("tsx/esm/api");
register({ tsconfig: fromRoot("tsconfig.json") });
process.argv[1] = fromRoot("bench", name, "main.ts");
await import(pathToFileURL(process.argv[1]).href);
