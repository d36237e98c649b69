// Plain JavaScript with no imports from node_modules: this runs before anything is installed.
import { bundle } from "./bundle.js";
import { packFonts } from "./fonts.js";
import { generate } from "./generate.js";
import { install } from "./install.js";
import { bundleViewer } from "./viewer.js";
import { buildWebApp } from "./web.js";

const TARGETS = {
  generated: [install, generate],
  commands: [install, generate, bundle, bundleViewer],
  app: [install, generate, bundle, bundleViewer, () => buildWebApp("turbopack")],
  // Turbopack's output leans on symbolic links, which a tarball loses.
  package: [install, generate, bundle, bundleViewer, packFonts, () => buildWebApp("webpack")],
};

/** Brings a target up to date, skipping each step whose inputs have not changed. Exits on failure. */
export async function build(target) {
  try {
    for (const step of TARGETS[target]) await step();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

/** `npm run` moves to the package's root, but paths on the command line mean the caller's folder. */
export function returnToCallersFolder() {
  const { INIT_CWD, npm_lifecycle_event } = process.env;
  if (!INIT_CWD || !["tallymark", "start", "dev", "bench"].includes(npm_lifecycle_event)) return;
  process.chdir(INIT_CWD);
  // Child processes start in whatever folder they are given.
  delete process.env.INIT_CWD;
}
