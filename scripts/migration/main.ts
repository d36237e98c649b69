import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { SchemaContainer } from "@prisma/schema-engine-wasm";
import { packagePath } from "@/lib/installation";
import { diffSchemas, readSchema } from "./diff-schemas";

function git(...args: string[]): string {
  return execFileSync("git", args, { cwd: packagePath(), encoding: "utf8" }).trim();
}

/** A schema change is committed with its migration, so the last such commit holds the migrated schema. */
function readMigratedSchema(): SchemaContainer[] {
  const commit = git("log", "-1", "--format=%H", "--", "prisma/migrations");
  if (!commit) return [];
  return git("ls-tree", "--name-only", `${commit}:prisma/schema`)
    .split("\n")
    .map((path) => ({ path, content: `${git("show", `${commit}:prisma/schema/${path}`)}\n` }));
}

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

const name = process.argv[2] ?? "";
if (!/^[a-z][a-z0-9_-]*$/.test(name)) refuse("Usage: npm run migration -- NAME (such as add_count_notes)");
if (git("status", "--porcelain", "--", "prisma/migrations")) {
  refuse("prisma/migrations has changes that are not committed. Commit or delete them first.");
}

const sql = await diffSchemas(readMigratedSchema(), readSchema());
const timestamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
const folder = `prisma/migrations/${timestamp}_${name.replaceAll("-", "_")}`;
mkdirSync(packagePath(folder), { recursive: true });
writeFileSync(packagePath(folder, "migration.sql"), sql);
console.log(
  `${sql}\nWrote ${folder}/migration.sql. Add any hand-written SQL, and commit it with the schema.`,
);
