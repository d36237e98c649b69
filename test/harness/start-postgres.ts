import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { clusterOf } from "@/lib/cli/embedded/data-folder";
import { EmbeddedDatabase } from "@/lib/cli/embedded/embedded-database";
import { readLockFile } from "@/lib/cli/embedded/lock-file";
import { withConnection } from "@/lib/server/db/sql/connect";
import { migrate } from "@/lib/server/db/migrate";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One PostgreSQL for the whole run, with a migrated database that each test file copies. */
export default async function startPostgres(project: TestProject) {
  const folder = mkdtempSync(path.join(tmpdir(), "tallymark-test-"));
  const postgres = await EmbeddedDatabase.open(folder, { disposable: true });
  // Ctrl-C skips the tear-down, and does not reach the server.
  process.once("exit", () => {
    const lock = readLockFile(clusterOf(folder));
    if (lock) process.kill(lock.pid, "SIGINT");
  });
  const stop = async () => {
    await postgres.close();
    rmSync(folder, { recursive: true });
  };
  try {
    await withConnection(postgres.url, async (client) => {
      // Users' servers are seldom on UTC, and code that assumes so must fail here.
      await client.query("ALTER ROLE CURRENT_USER SET timezone = 'America/Chicago'");
      await client.query("CREATE DATABASE migrated");
    });
    await migrate(postgres.url.replace("/postgres?", "/migrated?"));
  } catch (error) {
    await stop();
    throw error;
  }
  project.provide("postgresUrl", postgres.url);
  return stop;
}
