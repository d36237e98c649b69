import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { CORPUS_PACKAGE } from "./demo.js";
import { fromRoot, isTest, listFiles, readJson, root, whenStale, writeIfChanged } from "./files.js";
import { listFontPackages } from "./fonts.js";
import { collectNotices } from "./notices.js";

/** Every output sits one folder below dist, so that bundled code finds dist from its own address. */
const ENTRY_POINTS = [
  { pattern: /^lib\/cli\/(main)\.ts$/, folder: "cli" },
  { pattern: /^lib\/cli\/commands\/([^/]+)\.ts$/, folder: "commands" },
  { pattern: /^lib\/cli\/processes\/([^/]+)\.ts$/, folder: "processes" },
  { pattern: /^lib\/cli\/launcher\/(review-routes)\.ts$/, folder: "routes" },
  { pattern: /^lib\/jobs\/tasks\/([^/]+)\.ts$/, folder: "tasks" },
  { pattern: /([^/]+)\.thread\.ts$/, folder: "threads" },
];

function findEntryPoints() {
  const sources = listFiles("lib").filter((file) => !isTest(file));
  return ENTRY_POINTS.flatMap(({ pattern, folder }) =>
    sources
      .filter((file) => pattern.test(file))
      .map((file) => ({ in: file, out: `${folder}/${pattern.exec(file)[1]}` })),
  );
}

/**
 * The packages in `dependencies` are loaded from node_modules. Of any other, the part that is used goes into the
 * bundle, which spares an install the rest of it.
 */
const leaveDependenciesOut = {
  name: "leave-dependencies-out",
  setup(build) {
    const { dependencies } = readJson("package.json");
    build.onResolve({ filter: /^@?\w/ }, ({ path: specifier, importer }) => {
      const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
      // A bundled package may need a version of its own.
      if (!(name in dependencies) || importer.includes("node_modules", root.length)) return undefined;
      if (specifier === name || readJson(`node_modules/${name}/package.json`).exports)
        return { path: specifier, external: true };
      // Node wants "next/headers.js" where TypeScript and Next take "next/headers".
      const file = [`${specifier}.js`, `${specifier}/index.js`].find((candidate) =>
        existsSync(fromRoot("node_modules", candidate)),
      );
      return { path: file ?? specifier, external: true };
    });
  },
};

/** Bundled CommonJS packages ask for Node's own modules with it. */
const DEFINE_REQUIRE =
  'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);';

/** These reach an install in Next's build, in the viewer's and in the demo's corpus. */
const SHIPPED_ELSEWHERE = ["node_modules/lucide-react", "node_modules/pdfjs-dist", CORPUS_PACKAGE];

/** OCR's engine, its English and PDFium: by their names in dist/ocr, the files of development dependencies. */
const ENGINE_FILES = Object.entries(readJson("lib/ocr/engine-files.json")).map(([name, source]) => [
  `dist/ocr/${name}`,
  `node_modules/${source}`,
]);

/** Bundles the commands, the worker's tasks and the threads into dist. */
export async function bundle() {
  const inputs = ["lib", "app/api", "prisma/schema", "package.json", "scripts/build"];
  await whenStale({ stamp: "dist/.stamp", inputs }, async () => {
    const esbuild = await import("esbuild");
    const { outputFiles, metafile } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: findEntryPoints(),
      outdir: "dist",
      chunkNames: "chunks/[hash]",
      bundle: true,
      splitting: true,
      platform: "node",
      format: "esm",
      target: "node20",
      banner: { js: DEFINE_REQUIRE },
      plugins: [leaveDependenciesOut],
      metafile: true,
      write: false,
    });
    await esbuild.stop();
    const outputs = new Map(
      outputFiles.map((file) => [path.relative(root, file.path).replaceAll(path.sep, "/"), file.contents]),
    );
    for (const [file, source] of ENGINE_FILES) outputs.set(file, readFileSync(fromRoot(source)));
    outputs.set(
      "dist/THIRD-PARTY-NOTICES.txt",
      collectNotices([
        ...Object.keys(metafile.inputs),
        ...SHIPPED_ELSEWHERE,
        ...listFontPackages(),
        ...ENGINE_FILES.map(([, source]) => source),
      ]) + `\n${readFileSync(fromRoot("scripts/build/ocr-notices.txt"), "utf8")}`,
    );
    for (const [file, contents] of outputs) writeIfChanged(file, contents);
    for (const file of listFiles("dist")) {
      if (file.endsWith(".js") && !outputs.has(file)) rmSync(fromRoot(file), { force: true });
    }
  });
}
