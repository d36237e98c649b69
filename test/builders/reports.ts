import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";
import { listFiles } from "@/lib/intake/list-files";
import type { DownloadName } from "@/lib/report/downloads";
import type { Edition } from "@/lib/report/record";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { writeVerification } from "@/lib/report/verify/write-verification";
import { abandonCount, finishCount } from "@/lib/server/counts/course/end-count";
import { extendCount } from "@/lib/server/counts/course/extend-count";
import { reviseInstructions } from "@/lib/server/counts/course/revise-instructions";
import { db } from "@/lib/server/db/prisma/client";
import { importFiles } from "@/lib/server/imports/import-files";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { downloadCount } from "@/lib/server/reports/download-count";
import { getReport, getReportSummary } from "@/lib/server/reports/get-report";
import { reportSummarySchema } from "@/lib/server/reports/schemas";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "./counts";
import { createScratchFolder, listWords, unzip } from "./report-files";
import { addMember, createMatter, createUser } from "./people";

export { createScratchFolder, unzip };

/** What only the full edition may hold. The notes go on the first decisions, in this order. */
export const SECRETS = {
  names: ["Lead Counsel", "Premier Relecteur", "审阅者二"],
  notes: ["=1+1", 'Counsel said "withhold", twice;\nsee þ and ® on page 2', "שלום עולם", "請看第三頁"],
  searchTerm: "megawatt",
  text: "next week",
};

/** JSON Lines whose ids are digits with leading zeros. */
export function writeCollection(size = 240) {
  const documents = buildCollection(size, 3).map((document) => ({ ...document, id: document.id.slice(4) }));
  return documents.map((document) => `${JSON.stringify(document)}\n`).join("");
}

export async function importCollection(file: string) {
  const manager = await createMatter({
    name: "Pipeline matter",
    manager: await createUser({ name: SECRETS.names[0] }),
  });
  await importFiles({ matterId: manager.matterId, name: "Volume 1", files: await listFiles(file) });
  return manager;
}

/**
 * A final count of 90 draws with all that a report must tell: an abandoned count before it, hints, notes, an
 * undo, an unreviewable document, second reviews, an overturn, new instructions and an extension.
 */
export async function runEventfulCount(manager: MatterAccess) {
  const { matterId, actor } = manager;
  const reviewerIds = [];
  for (const name of SECRETS.names.slice(1)) {
    reviewerIds.push((await addMember(matterId, "reviewer", await createUser({ name }))).actor.id);
  }
  const [reviewerId, colleagueId] = reviewerIds;
  const earlier = await startTestCount({ manager, question: "Is it about gas?", method: "srs" });
  await abandonCount({ ...earlier, reason: "The question was too wide." });
  const count = await startTestCount({
    manager,
    budget: 60,
    instructions: "Count bids.",
    secondReviewShare: 0.2,
    hints: { searchTerms: [SECRETS.searchTerm] },
  });
  const { countId } = count;

  let made = 0;
  const [firstDrawId] = await reviewDraws({
    countId,
    reviewerId,
    limit: 20,
    call: (document) => ({
      outcome: made === 5 ? "cannot_review" : isOnTopic(document) ? "relevant" : "not_relevant",
      privileged: made === 1,
      note: SECRETS.notes[made++] ?? "",
    }),
  });
  const { outcome, note } = await db.decision.findFirstOrThrow({ where: { drawId: firstDrawId } });
  await recordDecision({ id: randomUUID(), countId, drawId: firstDrawId, reviewerId, outcome: null });
  await recordDecision({ id: randomUUID(), countId, drawId: firstDrawId, reviewerId, outcome, note });
  await reviseInstructions({
    ...count,
    instructions: "Count bids and tariffs.",
    reason: "Tariffs were in doubt.",
  });
  await extendCount({ ...count, budget: 90, reason: "The parties agreed on more." });
  await reviewDraws({ countId, reviewerId });
  await reviewDraws({ countId, reviewerId: colleagueId });

  const rule = (drawId: string, ruled: "relevant" | "cannot_review") =>
    recordDecision({ id: randomUUID(), countId, drawId, reviewerId: actor.id, outcome: ruled, ruling: true });
  for (const { id } of await db.draw.findMany({ where: { countId, managerReason: { not: null } } })) {
    await rule(id, "cannot_review");
  }
  const overturned = await db.draw.findFirstOrThrow({
    where: { countId, outcome: "not_relevant" },
    orderBy: { position: "desc" },
  });
  await rule(overturned.id, "relevant");
  await finishCount(count);
  return { ...count, reviewerId, earlierId: earlier.countId };
}

export async function readDownload(
  access: MatterAccess,
  countId: string,
  file: DownloadName,
  edition?: Edition,
  tags?: "omit",
) {
  const { content } = await downloadCount({ ...access, countId, file, edition, tags });
  return buffer(Readable.from(content, { objectMode: false }));
}

export const readCsv = (bytes: Buffer): Record<string, string>[] =>
  parse(bytes, { bom: true, columns: true });

/** All that a final count tells: in the API, in each edition, and in the verifier's output for the shareable bundle. */
export async function readTold(manager: MatterAccess, countId: string) {
  const request = { countId, role: manager.role };
  const read = async (edition: Edition) =>
    listWords((await getReport({ ...request, edition })).report).join(" ");
  const verification = await verifyBundle(
    await unzip(await readDownload(manager, countId, "bundle.zip", "shareable")),
  );
  const verifier = writeVerification(verification).replace(/\s+/g, " ");
  expect(verification.verdict, verifier).toBe("verified");
  return {
    summary: reportSummarySchema.parse(await getReportSummary(request)),
    full: await read("full"),
    shareable: await read("shareable"),
    verification,
    verifier,
  };
}

/** The words are in the Finding of both editions, and in the verifier's output. */
export function expectTold(
  { summary, full, shareable, verifier }: Awaited<ReturnType<typeof readTold>>,
  words: string,
) {
  for (const text of [summary.finding, full, shareable, verifier]) expect(text).toContain(words);
}
