import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { fromRoot, listFiles, root, whenStale, writeIfChanged } from "./files.js";

const LIBRARY = "node_modules/pdfjs-dist";
const WORKER = "components/viewer/pdf";

/** Packs the browser's PDF reader, with its fonts, character maps and decoders, into dist/viewer. */
export async function bundleViewer() {
  const inputs = [WORKER, `${LIBRARY}/package.json`, "scripts/build/viewer.js"];
  await whenStale({ stamp: "dist/viewer/.stamp", inputs }, async () => {
    const esbuild = await import("esbuild");
    const { outputFiles } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: [`${WORKER}/pdf.worker.ts`],
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      write: false,
    });
    await esbuild.stop();
    writeIfChanged("dist/viewer/pdf-worker.js.gz", gzipSync(outputFiles[0].contents));
    for (const file of ["cmaps", "standard_fonts", "wasm", "iccs"].flatMap((name) =>
      listFiles(`${LIBRARY}/${name}`),
    )) {
      const [name, bytes] = [path.basename(file), readFileSync(fromRoot(file))];
      if (name.startsWith("LICENSE"))
        writeIfChanged(`dist/viewer/${path.basename(path.dirname(file))}-${name}`, bytes);
      else if (!name.endsWith(".js")) writeIfChanged(`dist/viewer/${name}.gz`, gzipSync(bytes));
    }
  });
}
