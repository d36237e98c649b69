import { existsSync } from "node:fs";
import { packDemoCorpus } from "./demo.js";
import { fromRoot, listFiles, whenStale, writeIfChanged } from "./files.js";
import { runTool } from "./run.js";

async function generatePrismaClient() {
  if (!existsSync(fromRoot("prisma/schema"))) return;
  const inputs = ["prisma/schema", "node_modules/prisma/package.json"];
  await whenStale({ stamp: "generated/prisma/.stamp", inputs }, () => {
    const args = ["node_modules/prisma/build/index.js", "generate", "--schema", "prisma/schema"];
    // Generating never runs the native engine; naming any executable stops Prisma from downloading it.
    const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
    runTool("Generating the Prisma client", process.execPath, args, { env, quiet: true });
  });
}

function generateRouteTable() {
  const folders = listFiles("app/api/v1")
    .filter((file) => file.endsWith("/route.ts") && !file.includes("/openapi.json/"))
    .map((file) => file.slice("app".length, -"/route.ts".length));
  const lines = [
    "// Written by `npm run generate` from the files in app/api/v1.",
    ...folders.map((folder, index) => `import * as route${index} from "@/app${folder}/route";`),
    "export const routes: { path: string; handlers: Record<string, unknown> }[] = [",
    ...folders.map((folder, index) => {
      const path = folder.replace(/\/\([^/]+\)/g, "").replace(/\[(?:\.\.\.)?(\w+)\]/g, "{$1}");
      return `  { path: "${path}", handlers: route${index} },`;
    }),
    "];\n",
  ];
  writeIfChanged("generated/routes.ts", lines.join("\n"));
}

export async function generate() {
  await generatePrismaClient();
  generateRouteTable();
  await packDemoCorpus();
}
