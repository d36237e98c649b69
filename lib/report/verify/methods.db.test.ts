import { randomUUID } from "node:crypto";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { METHODS } from "@/lib/sampling/method-catalog";
import { METHOD_NAMES } from "@/lib/sampling/settings";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { extendCount } from "@/lib/server/counts/course/extend-count";
import { pauseCount, resumeCount } from "@/lib/server/counts/course/pause-count";
import { stopCountEarly } from "@/lib/server/counts/course/stop-count-early";
import { db } from "@/lib/server/db/prisma/client";
import { importFiles } from "@/lib/server/imports/import-files";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { getReport } from "@/lib/server/reports/get-report";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { waiveSecondReviews } from "@/lib/server/review/manager/waive-second-reviews";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { createMatter } from "@/test/builders/people";
import {
  createScratchFolder,
  importCollection,
  readDownload,
  writeCollection,
} from "@/test/builders/reports";
import { readZip } from "../bundle/read-zip";
import { verifyBundle } from "./verify-bundle";

const scratch = createScratchFolder();
const documents = scratch.write("documents.jsonl", writeCollection());
let manager: MatterAccess;

beforeAll(async () => {
  manager = await importCollection(documents);
});
afterAll(scratch.remove);

type Count = Awaited<ReturnType<typeof startTestCount>>;

const review = ({ countId, actorId }: Count, limit?: number) =>
  reviewDraws({ countId, reviewerId: actorId, limit });

/** Finishes the count, checks its bundle, its cells and its report, and gives back the report's words. */
async function finishAndVerify(count: Count, sources = [documents]) {
  const { countId } = count;
  await finishCount(count);
  const bundle = await readZip(
    scratch.write("bundle.zip", await readDownload(count.manager, countId, "bundle.zip")),
  );
  const given = await Promise.all(sources.map((source) => listFiles(source)));
  const verification = await verifyBundle(bundle, {
    readDocuments: (imports) => readImportedDocuments(given, imports),
  });
  expect(verification.checks.filter(({ id, status }) => status !== "passed" && id !== "fingerprint")).toEqual(
    [],
  );

  const cells: Record<string, number>[] = parse(await readDownload(count.manager, countId, "cells.csv"), {
    bom: true,
    columns: true,
    cast: true,
  });
  const total = cells.reduce(
    (sum, { weight, size, relevant, sampled }) => sum + (weight * size * relevant) / sampled,
    0,
  );
  expect(total).toBeCloseTo(verification.count!.result!.estimate, 8);

  const words = JSON.stringify((await getReport({ countId, role: "manager" })).report);
  expect(words).not.toMatch(/NaN|Infinity|undefined/);
  return words;
}

test.each(METHOD_NAMES.filter((method) => METHODS[method].hasInterval))(
  "a bundle of %s, extended once, verifies against its documents",
  async (method) => {
    const groupBy = METHODS[method].needsGroups ? "custodian" : null;
    const settings = ["lss", "lws", "qlsc"].includes(method)
      ? { trainingShare: 0.4, uncertaintySampling: method === "lws" }
      : {};
    const count = await startTestCount({
      manager,
      method,
      budget: method === "adaptive" ? 50 : 30,
      groupBy,
      settings,
    });
    await review(count);
    await extendCount({ ...count, budget: method === "adaptive" ? 64 : 34, reason: "More." });
    await review(count);
    await finishAndVerify(count);
  },
);

test.each(METHOD_NAMES.filter((method) => !METHODS[method].hasInterval))(
  "%s cannot run a count, so it has no bundle",
  async (method) => {
    await expect(startTestCount({ manager, method })).rejects.toThrow(/only in the simulator/);
  },
);

test("a count checked against its documents in another order", async () => {
  const count = await startTestCount({ manager, budget: 90 });
  await review(count);
  const reversed = writeCollection().trimEnd().split("\n").reverse().join("\n");
  await finishAndVerify(count, [scratch.write("reversed.jsonl", reversed)]);
});

test("a count that was paused, stopped early and had its second reviews waived", async () => {
  const count = await startTestCount({ manager, budget: 200, secondReviewShare: 0.5 });
  await pauseCount({ ...count, reason: "A holiday." });
  await resumeCount({ ...count, reason: "Back at work." });
  await stopCountEarly({ ...count, reason: "The case settled." });
  await review(count);
  await waiveSecondReviews({ countId: count.countId, managerId: count.actorId, reason: "A team of one." });
  const words = await finishAndVerify(count);
  expect(words).toMatch(
    /the drawing was stopped early[^]*A holiday[^]*The case settled[^]*second reviews waived[^]*A team of one/,
  );
});

test("a count whose margin was met, and then missed after rulings", async () => {
  const count = await startTestCount({
    manager,
    method: "srs",
    budget: 200,
    precision: { kind: "relative", margin: 0.9 },
  });
  await review(count);
  for (const { id: drawId } of await db.draw.findMany({
    where: { countId: count.countId, outcome: "relevant" },
  })) {
    await recordDecision({
      id: randomUUID(),
      countId: count.countId,
      drawId,
      reviewerId: count.actorId,
      outcome: "not_relevant",
      ruling: true,
    });
  }
  expect(await finishAndVerify(count)).toContain("The interval does not meet the margin");
});

test("a census of two imports whose generated ids clash, from files that were since renamed", async () => {
  const owner = await createMatter();
  const texts = ["text\nA pipeline bid\nLunch\n", "text\nA holiday\nParking\nThe pipeline again\n"];
  for (const text of texts) {
    await importFiles({
      matterId: owner.matterId,
      name: "Export",
      files: await listFiles(scratch.write("export.csv", text)),
    });
  }
  const count = await startTestCount({ manager: owner });
  await review(count);
  const words = await finishAndVerify(count, [
    scratch.write("b.csv", texts[1]),
    scratch.write("a.csv", texts[0]),
  ]);
  expect(words).toContain("exactly 2 of 5 documents are relevant, or 40.0%. Every document was reviewed");
});
