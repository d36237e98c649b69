import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { fromRoot, isTest, listFiles, readJson, root, whenStale, writeIfChanged } from "./files.js";

/** Every output sits one folder below dist, so that bundled code finds dist from its own address. */
const ENTRY_POINTS = [
  { pattern: /^lib\/cli\/(main)\.ts$/, folder: "cli" },
  { pattern: /^lib\/cli\/commands\/([^/]+)\.ts$/, folder: "commands" },
  { pattern: /^lib\/cli\/processes\/([^/]+)\.ts$/, folder: "processes" },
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

/** Node wants "next/headers.js" where TypeScript and Next take "next/headers". */
const completeDeepImports = {
  name: "complete-deep-imports",
  setup(build) {
    build.onResolve({ filter: /^(@\w[^/]*\/)?\w[^/:]*\/./ }, ({ path: specifier }) => {
      const manifest = `node_modules/${/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]}/package.json`;
      if (!existsSync(fromRoot(manifest)) || readJson(manifest).exports) return undefined;
      const file = [`${specifier}.js`, `${specifier}/index.js`].find((candidate) =>
        existsSync(fromRoot("node_modules", candidate)),
      );
      return file ? { path: file, external: true } : undefined;
    });
  },
};

/** Bundles the commands, the worker's tasks and the threads into dist. */
export async function bundle() {
  const inputs = ["lib", "app/api", "prisma/schema", "package.json", "scripts/build/bundle.js"];
  await whenStale({ stamp: "dist/.stamp", inputs }, async () => {
    const esbuild = await import("esbuild");
    const { outputFiles } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: findEntryPoints(),
      outdir: "dist",
      chunkNames: "chunks/[hash]",
      bundle: true,
      splitting: true,
      platform: "node",
      format: "esm",
      target: "node20",
      packages: "external",
      plugins: [completeDeepImports],
      write: false,
    });
    await esbuild.stop();
    const outputs = new Map(
      outputFiles.map((file) => [path.relative(root, file.path).replaceAll(path.sep, "/"), file.contents]),
    );
    for (const [file, contents] of outputs) writeIfChanged(file, contents);
    for (const file of listFiles("dist")) {
      if (file.endsWith(".js") && !outputs.has(file)) rmSync(fromRoot(file), { force: true });
    }
  });
}
