import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId.includes("no-restricted") });

async function isRefused(folder: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/example.ts` });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.length > 0;
}

test.each([
  ["app/api", "@/lib/server/db/prisma/client", "@/lib/server/matters/authorize"],
  ["app/api", "@/lib/jobs/load-tasks", "@/components/ui/card"],
  ["components/count", "@/lib/server/counts/schemas", "@/lib/text/format"],
  ["lib/cli/commands", "@/lib/server/db/prisma/client", "@/lib/server/admin/users"],
  ["lib/cli/commands", "@/app/api/v1/counts/route", "@/lib/report/record"],
  ["lib/jobs/tasks", "@/lib/cli/main", "@/lib/server/demo/fill-demo"],
  ["lib/server/members", "pg", "@/lib/server/db/prisma/client"],
  ["lib/server/members", "../db/pools", "@/lib/record/chain"],
  ["lib/server/members", "@/lib/server/db/sql/prepared", "@/lib/server/db/sql/statement"],
  ["lib/server/review", "@/components/ui/card", "@/lib/server/db/sql/prepared"],
  ["lib/simulation", "../server/errors/app-error", "@/lib/scoring/corpus"],
  ["lib/report", "next/headers", "@/lib/record/history"],
  ["lib/record", "@/lib/report/record", "@/lib/sampling/design"],
  ["lib/sampling/adaptive", "../../scoring/corpus", "../design"],
  ["lib/sampling", "@/lib/text/format", "zod"],
])("%s may not import %s, but may import %s", async (folder, refused, allowed) => {
  expect(await isRefused(folder, `export * from "${refused}";`)).toBe(true);
  expect(await isRefused(folder, `await import("${refused}");`)).toBe(true);
  expect(await isRefused(folder, `export * from "${allowed}"; await import("${allowed}");`)).toBe(false);
});
