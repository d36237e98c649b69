import { isFresh, whenStale } from "./files.js";
import { runTool } from "./run.js";

const SOURCES = [
  "app",
  "components",
  "lib",
  "prisma/schema",
  "public",
  "proxy.ts",
  "instrumentation-client.ts",
];
const CONFIGURATION = ["next.config.js", "postcss.config.js", "package.json"];

export async function buildWebApp(bundler) {
  // Either build can be served from a checkout, so one that is already there for packing is kept.
  const inputs = [...SOURCES, ...CONFIGURATION];
  const stampOf = (name) => `.next/.stamp-${name}`;
  const make = () => {
    console.error("Building the web app…");
    const args = ["node_modules/next/dist/bin/next", "build", `--${bundler}`];
    const env = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production", TALLYMARK_BUNDLER: bundler };
    runTool("Building the web app", process.execPath, args, { env, quiet: true });
  };
  if (bundler !== "webpack" && isFresh({ stamp: stampOf("webpack"), inputs })) return;
  await whenStale({ stamp: stampOf(bundler), inputs }, make);
}
