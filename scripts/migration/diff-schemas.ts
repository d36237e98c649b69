import { readdirSync, readFileSync } from "node:fs";
import type { DiffTarget, SchemaContainer } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { packagePath } from "@/lib/installation";

export function readSchema(): SchemaContainer[] {
  return readdirSync(packagePath("prisma/schema")).map((path) => ({
    path,
    content: readFileSync(packagePath("prisma/schema", path), "utf8"),
  }));
}

/** The SQL that turns one Prisma schema into another, from the WebAssembly build of Prisma's engine. */
export async function diffSchemas(from: SchemaContainer[], to: SchemaContainer[]): Promise<string> {
  const wasm = readFileSync(packagePath("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
  const imports = { "./schema_engine_bg.js": bindings } as unknown as WebAssembly.Imports;
  const { instance } = await WebAssembly.instantiate(wasm, imports);
  (bindings as unknown as { __wbg_set_wasm(exports: unknown): void }).__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();

  const datamodels = to.map(({ path, content }): [string, string] => [path, content]);
  const engine = await bindings.SchemaEngine.new({ datamodels }, () => {}, NO_DATABASE);
  const target = (files: SchemaContainer[]): DiffTarget =>
    files.length > 0 ? { tag: "schemaDatamodel", files } : { tag: "empty" };
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout ?? "";
}

/** The engine insists on a driver adapter, though comparing two schemas asks nothing of a database. */
const NO_DATABASE = {
  adapterName: "none",
  provider: "postgres",
  connect: async () =>
    succeed({
      adapterName: "none",
      provider: "postgres",
      queryRaw: async () => succeed({ columnNames: [], columnTypes: [], rows: [] }),
      executeScript: async () => succeed(),
      executeRaw: async () => succeed(0),
      getConnectionInfo: () => succeed({ schemaName: "public", supportsRelationJoins: true }),
    }),
};

function succeed(value?: unknown): object {
  return { ok: true, value };
}
