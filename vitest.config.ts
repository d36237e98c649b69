import { defineConfig } from "vitest/config";

const FOLDERS = "{app,bench,components,lib,scripts,test}";
const resolve = { alias: { "@": import.meta.dirname } };
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  resolve,
  test: {
    globalSetup: "test/harness/generate.ts",
    maxWorkers: "100%",
    projects: [
      {
        resolve,
        test: {
          name: "unit",
          include: [`${FOLDERS}/**/*.test.ts`],
          exclude: ["**/*.db.test.ts"],
          ...timeouts,
        },
      },
      {
        resolve,
        test: {
          name: "database",
          include: [`${FOLDERS}/**/*.db.test.ts`],
          globalSetup: "test/harness/start-postgres.ts",
          setupFiles: "test/harness/use-database.ts",
          ...timeouts,
        },
      },
    ],
  },
});
