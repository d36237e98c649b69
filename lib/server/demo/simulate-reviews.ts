import { randomUUID } from "node:crypto";
import type { Count } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { announceChange } from "@/lib/server/live/announce-change";
import { type Lease, leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { loadCorpus } from "./corpus";
import { queueSimulation } from "./switch-simulation";

/** About 25 reviews a second: slow enough to watch the interval close. */
const REVIEWS_PER_STEP = 10;
const STEP_MILLISECONDS = 250;

const REVIEWERS = [
  { email: "simulated-1@tallymark.invalid", name: "Simulated reviewer", isSimulated: true },
  { email: "simulated-2@tallymark.invalid", name: "Simulated second reviewer", isSimulated: true },
];

async function reviewBatch(
  { id: countId, matterId }: Count,
  reviewer: (typeof REVIEWERS)[number],
): Promise<Lease> {
  await db.user.createMany({ data: reviewer, skipDuplicates: true });
  const { id: reviewerId } = await db.user.findFirstOrThrow({
    where: { email: reviewer.email, isSimulated: true },
  });
  const lease = await leaseDraws({ countId, reviewerId, size: REVIEWS_PER_STEP });
  const corpus = await loadCorpus();
  for (const { drawId, documentId } of lease.draws) {
    const [externalId] = await readExternalIds({ matterId, documentIds: [documentId] });
    const outcome = corpus.get(externalId)?.isSpam ? "relevant" : "not_relevant";
    await recordDecision({ id: randomUUID(), countId, drawId, reviewerId, outcome, simulated: true });
  }
  return lease;
}

/** One step of the simulated reviewer, who takes draws like anyone else and answers from the corpus's labels. */
export async function simulateReviews(countId: string): Promise<void> {
  const count = await db.count.findFirst({ where: { id: countId, simulating: true } });
  if (!count) return;
  const leases: Lease[] = [];
  for (const reviewer of REVIEWERS.slice(0, count.secondReviewShare > 0 ? 2 : 1)) {
    leases.push(await reviewBatch(count, reviewer));
  }
  const goesOn = leases.some(({ state }) => ["reviewing", "preparing", "with_colleagues"].includes(state));
  await db.$transaction(async (tx) => {
    if (goesOn) return queueSimulation(tx, countId, STEP_MILLISECONDS);
    await tx.count.updateMany({ where: { id: countId }, data: { simulating: false } });
    await announceChange(tx, countId);
  });
}
