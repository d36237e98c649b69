import type { Count } from "@/generated/prisma/client";
import type { PileRules } from "@/lib/record/validation-start";
import type { CountContext, SharedContext } from "@/lib/report/context";
import type { Confidential, CountRecord, Edition } from "@/lib/report/record";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import type { Scope } from "@/lib/server/documents/scope";
import { AppError } from "@/lib/server/errors/app-error";
import { can, type Role } from "@/lib/server/matters/permissions";
import { listRecognised } from "@/lib/server/ocr/list-recognised";
import { captureContext } from "./capture-context";
import { loadEvents } from "./load-events";
import { surveyPopulations } from "./survey/survey-population";

export interface RecordRequest {
  countId: string;
  role: Role;
  /** Left out, the fullest that the role allows. */
  edition?: Edition;
  /** "omit" leaves each document's tags out of the shareable edition. */
  tags?: "include" | "omit";
}

const TITLE_LENGTH = 64;

function chooseEdition({ role, edition, tags }: RecordRequest): Edition {
  if (tags === "omit") {
    if (edition !== "full") return "shareable";
    throw new AppError("invalid", "Only the shareable edition can leave out tags. Ask for that one.");
  }
  if (can(role, "matter:manage")) return edition ?? "full";
  if (edition !== "full") return "shareable";
  throw new AppError("forbidden", "Only a case manager can get the full edition. Ask for the shareable one.");
}

async function loadDocumentIds(tx: Transaction, countId: string): Promise<Map<number, string>> {
  const rows = await tx.$queryRaw<{ index: number; id: string }[]>`
    SELECT "populationIndex" AS index, "externalId" AS id
    FROM "Draw" JOIN "Document" ON "Document".id = "documentId" WHERE "countId" = ${countId}::uuid`;
  return new Map(rows.map(({ index, id }) => [index, id]));
}

function shorten(text: string): string {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  return characters.length > TITLE_LENGTH
    ? `${characters
        .slice(0, TITLE_LENGTH)
        .join("")
        .replace(/ \S{0,12}$/, "")}…`
    : characters.join("");
}

async function loadConfidential(
  tx: Transaction,
  count: Count,
  frozen: Omit<CountContext, keyof SharedContext>,
): Promise<Confidential> {
  const countId = count.id;
  const remarks = await tx.decision.findMany({
    where: { countId, OR: [{ privileged: true }, { note: { not: "" } }] },
    select: { id: true, note: true, privileged: true },
  });
  const questions = await tx.referral.findMany({
    where: { privileged: true, draw: { countId } },
    select: { drawId: true },
  });
  const titles = await tx.$queryRaw<{ index: number; title: string }[]>`
    SELECT "populationIndex" AS index, substr(coalesce(nullif(subject, ''), text), 1, ${4 * TITLE_LENGTH}::int) AS title
    FROM "Draw" JOIN "Document" ON "Document".id = "documentId" WHERE "countId" = ${countId}::uuid`;
  const { hints, pileRules } = await tx.countPopulation.findUniqueOrThrow({
    where: { countId },
    select: { hints: true, pileRules: true },
  });
  const recognised = await listRecognised(tx, count);
  return {
    ...frozen,
    hints,
    scopeQuery: (count.scope as Scope).query,
    pileRules: (pileRules as PileRules | null) ?? undefined,
    recognised: recognised.length > 0 ? recognised : undefined,
    remarks: new Map(remarks.map(({ id, ...remark }) => [id, remark])),
    privilegedQuestions: new Set(questions.map(({ drawId }) => drawId)),
    titles: new Map(titles.map(({ index, title }) => [index, shorten(title)])),
  };
}

async function readRecord(tx: Transaction, request: RecordRequest, edition: Edition): Promise<CountRecord> {
  const count = await tx.count.findUniqueOrThrow({ where: { id: request.countId } });
  const events = await loadEvents(tx, count.id);
  const { people, importOptions, setAsideReasons, ...context } =
    (count.frozenContext as CountContext | null) ?? (await captureContext(tx, count, events));
  return {
    countId: count.id,
    events,
    context,
    documentIds: await loadDocumentIds(tx, count.id),
    confidential:
      edition === "full"
        ? await loadConfidential(tx, count, { people, importOptions, setAsideReasons })
        : null,
    withoutTags: request.tags === "omit" && count.tags.length > 0,
    earlier: count.continuesId
      ? await readRecord(tx, { ...request, countId: count.continuesId }, edition)
      : undefined,
  };
}

/** One snapshot of a count. The seed is read only from the event that reveals it, never from the count's row. */
export async function loadRecord(request: RecordRequest): Promise<CountRecord> {
  const edition = chooseEdition(request);
  if (await db.count.count({ where: { id: request.countId, endedAt: null } })) await surveyPopulations();
  return db.$transaction((tx) => readRecord(tx, request, edition), { isolationLevel: "RepeatableRead" });
}
