import type { Count } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { prepared } from "@/lib/server/db/sql/prepared";
import { createSharedReadings } from "@/lib/server/turns/share-readings";
import { can, type Role } from "@/lib/server/matters/permissions";
import type { HighlightTerms } from "../highlight-terms";
import { noSuchCount } from "../lock-count";
import type { CountDetail } from "../schemas";
import { tallyStrataProgress } from "./strata-progress";
import { type CountInMatter, type CountReading, summarizeCount } from "./summarize-count";

export interface CountViewer {
  countId: string;
  role: Role;
}

export async function readCount({
  countId,
  role,
}: CountViewer): Promise<Omit<CountReading, "summary"> & { detail: CountDetail; count: Count }> {
  const [count] = await prepared.$queryRaw<(CountInMatter & { instructions: string })[]>`
    SELECT c.*, json_build_object('name', m.name, 'isDemo', m."isDemo") AS matter, i.text AS instructions
    FROM "Count" c JOIN "Matter" m ON m.id = c."matterId"
      JOIN "Instructions" i ON i."countId" = c.id AND i.version = c."instructionsVersion"
    WHERE c.id = ${countId}::uuid`;
  if (!count) throw noSuchCount();
  const { summary, state, found } = await summarizeCount(count, role);
  const detail: CountDetail = {
    ...summary,
    instructions: count.instructions,
    instructionsVersion: count.instructionsVersion,
    tags: count.tags,
    tagThreshold: count.tagThreshold,
    // Highlight terms and rates are the team's own work, and an observer may be from the other side.
    highlightTerms: can(role, "count:review") ? (count.highlightTerms as HighlightTerms) : [],
    hourlyRate: can(role, "matter:manage") ? count.hourlyRate : null,
    secondReviewShare: count.secondReviewShare,
    seedHash: count.seedHash,
    // In a validation even these steps would hint at the piles to a case manager who reviews.
    strataProgress: state && !state.plan.validation ? tallyStrataProgress(state) : [],
  };
  return { detail, count, state, found };
}

/** Every open review room asks every few seconds, and all reviewers of a count get the same answer. */
const shareAmongReviewers = createSharedReadings<CountDetail>();

export function getCount(viewer: CountViewer): Promise<CountDetail> {
  const read = async (): Promise<CountDetail> => (await readCount(viewer)).detail;
  return viewer.role === "reviewer" ? shareAmongReviewers(viewer.countId, read) : read();
}

export function getCountHeading(
  countId: string,
): Promise<Pick<Count, "question" | "name" | "status"> & { matter: { name: string } }> {
  return db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { question: true, name: true, status: true, matter: { select: { name: true } } },
  });
}
