import { readFileSync, rmSync } from "node:fs";
import { fromRoot, listFiles, readJson, whenStale, writeIfChanged } from "./files.js";

/** What lib/report/pdf/fonts.ts may open. It is half of what their packages hold. */
const USED = /(-wght-normal\.woff2|\/unicode\.json|\/DejaVuSans\.ttf|\/unifont-latin-400-normal\.woff)$/;

export function listFontPackages() {
  return Object.keys(readJson("package.json").devDependencies)
    .filter((name) => /^@fontsource|^dejavu-fonts/.test(name))
    .map((name) => `node_modules/${name}`);
}

/** Copies the report's fonts to dist/fonts, under their paths in node_modules. A checkout reads them there. */
export function packFonts() {
  return whenStale({ stamp: "dist/fonts/.stamp", inputs: ["package.json", "scripts/build/fonts.js"] }, () => {
    rmSync(fromRoot("dist/fonts"), { recursive: true, force: true });
    for (const file of listFontPackages().flatMap(listFiles)) {
      if (USED.test(file))
        writeIfChanged(file.replace("node_modules", "dist/fonts"), readFileSync(fromRoot(file)));
    }
  });
}
