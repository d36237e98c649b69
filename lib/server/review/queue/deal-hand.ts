import { AppError } from "@/lib/server/errors/app-error";
import { can, type MatterAccess } from "@/lib/server/matters/permissions";
import { isWholeQueue, type Lease, leaseDraws } from "./lease-draws";
import { loadDisputes } from "../manager/load-disputes";
import { showDocuments } from "../documents/show-documents";
import { type DecisionOptions, recordDecision } from "../decisions/record-decision";
import type { Hand, LeaseRequest, QueueScope, Receipt } from "../schemas";

/** Many screens of text, yet little enough that one huge document does not hold up the answer. */
const LEASED_TEXT_LENGTH = 100_000;

function checkScope({ role }: MatterAccess, scope: QueueScope): void {
  if (!isWholeQueue(scope) && !can(role, "matter:manage")) {
    throw new AppError(
      "forbidden",
      "Only a case manager can choose a round, a stratum or the manager's queue. Ask for the ordinary queue.",
    );
  }
}

/** Runs after the transaction, so that reading text never holds the count's lock. */
async function addDocuments({ count, state, draws }: Lease, { have, queue }: LeaseRequest): Promise<Hand> {
  const documentIds = draws
    .filter(({ drawId }) => !have.includes(drawId))
    .map(({ documentId }) => documentId);
  const documents = await showDocuments({ count, documentIds, maxLength: LEASED_TEXT_LENGTH });
  const disputes = queue === "manager" ? await loadDisputes(draws.map(({ drawId }) => drawId)) : null;
  return {
    state,
    draws: draws.map(({ drawId, documentId }) => ({
      drawId,
      document: documents.find(({ id }) => id === documentId),
      dispute: disputes?.get(drawId),
    })),
  };
}

/** Leases draws to the person asking, with their documents. */
export async function dealHand(access: MatterAccess, countId: string, request: LeaseRequest): Promise<Hand> {
  checkScope(access, request);
  return addDocuments(await leaseDraws({ ...request, countId, reviewerId: access.actor.id }), request);
}

/** Records the call of the person asking and, if they want, deals their next hand. */
export async function decideAndDeal(
  access: MatterAccess,
  decision: Omit<DecisionOptions, "reviewerId" | "simulated" | "next"> & { next?: LeaseRequest },
): Promise<Receipt> {
  if (decision.next) checkScope(access, decision.next);
  const { next, ...receipt } = await recordDecision({ ...decision, reviewerId: access.actor.id });
  return {
    id: decision.id,
    ...receipt,
    next: next && decision.next && (await addDocuments(next, decision.next)),
  };
}
