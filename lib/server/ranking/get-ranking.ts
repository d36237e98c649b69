import { db } from "@/lib/server/db/prisma/client";
import { openEntries } from "./entries";
import { nameRankingJob } from "./request-ranking";
import type { RankingView } from "./schemas";

const PAGE_SIZE = 50;
const TITLE_LENGTH = 120;

export async function readRankingStatus(
  countId: string,
): Promise<Pick<RankingView, "status" | "failure" | "total" | "curve">> {
  // A restored or moved matter comes without its jobs. This is read first, lest the job end in between.
  const jobs = await db.$queryRaw<
    unknown[]
  >`SELECT key FROM graphile_worker.jobs WHERE key = ${nameRankingJob(countId)}`;
  const [count, ranking, finished] = await Promise.all([
    db.count.findUniqueOrThrow({ where: { id: countId }, select: { status: true, populationSize: true } }),
    db.ranking.findUnique({ where: { countId }, select: { failure: true } }),
    db.ranking.findFirst({ where: { countId, entries: { not: null } }, select: { curve: true } }),
  ]);
  const total = count.populationSize;
  if (finished) return { status: "ready", failure: null, total, curve: finished.curve };
  const waiting = { failure: ranking?.failure ?? null, total, curve: [] };
  if (waiting.failure !== null) return { ...waiting, status: "failed" };
  if (jobs.length > 0) return { ...waiting, status: "running" };
  return { ...waiting, status: count.status === "final" ? "not_started" : "unavailable" };
}

/** A count's ranking, with one page of its documents once it is ready. */
export async function getRanking(countId: string, offset = 0): Promise<RankingView> {
  const view = { ...(await readRankingStatus(countId)), pageSize: PAGE_SIZE, documents: [] };
  if (view.status !== "ready") return view;
  const entries = await (await openEntries(countId))(offset, PAGE_SIZE);
  const names = await db.$queryRaw<{ externalId: string; title: string | null }[]>`
    SELECT "externalId",
      nullif(substr(coalesce(nullif(subject, ''), "fileName", text), 1, ${TITLE_LENGTH}::int), '') AS title
    FROM unnest(${entries.map(({ documentId }) => documentId)}::int[]) WITH ORDINALITY AS page (id, place)
    JOIN "Document" USING (id) ORDER BY place`;
  return { ...view, documents: entries.map((entry, at) => ({ ...entry, ...names[at] })) };
}
