import { readFileSync } from "node:fs";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { isTest, listFiles } from "./scripts/build/files.js";

const resolve = { alias: { "@": import.meta.dirname } };
const TESTS = ["app", "bench", "components", "lib", "scripts", "test"].flatMap(listFiles).filter(isTest);
const DATABASE = {
  globalSetup: "test/harness/start-postgres.ts",
  setupFiles: "test/harness/use-database.ts",
};

/** These test what a process keeps in memory, such as its pools, its caches and how busy it finds the reviewers. */
const OF_PROCESS_STATE = /^lib\/server\/(db|queue|features|counts\/rounds|imports\/upload)/;

/** Loading the product takes seconds, so most files share one copy of it. */
const needsOwnModules = (file: string): boolean =>
  OF_PROCESS_STATE.test(file) || /vi\.(mock|resetModules)\(/.test(readFileSync(file, "utf8"));

function defineProject(usesDatabase: boolean, isolate: boolean): TestProjectInlineConfiguration {
  return {
    resolve,
    test: {
      name: `${usesDatabase ? "database" : "unit"}${isolate ? ", isolated" : ""}`,
      include: TESTS.filter(
        (file) => file.endsWith(".db.test.ts") === usesDatabase && needsOwnModules(file) === isolate,
      ),
      isolate,
      ...(usesDatabase && DATABASE),
      restoreMocks: true,
      testTimeout: 240_000,
      hookTimeout: 240_000,
    },
  };
}

export default defineConfig({
  resolve,
  test: {
    globalSetup: "test/harness/generate.ts",
    maxWorkers: "100%",
    projects: [false, true].flatMap((usesDatabase) =>
      [false, true].map((isolate) => defineProject(usesDatabase, isolate)),
    ),
  },
});
