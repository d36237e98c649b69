import { disguiseId } from "@/lib/server/counts/validation/disguise";
import { loadDisputes } from "../manager/load-disputes";
import type { Lease } from "../queue/lease-draws";
import type { Hand, LeaseRequest } from "../schemas";
import { showDocuments } from "./show-documents";

/** Many screens of text, yet little enough that one huge document does not hold up the answer. */
const LEASED_TEXT_LENGTH = 100_000;

/** Adds the documents to a lease. It runs after the transaction, so that reading text never holds the count's lock. */
export async function showHand({ count, state, draws }: Lease, { have, queue }: LeaseRequest): Promise<Hand> {
  const documentIds = draws
    .filter(({ drawId }) => !have.includes(drawId))
    .map(({ documentId }) => documentId);
  const documents = await showDocuments({ count, documentIds, maxLength: LEASED_TEXT_LENGTH });
  const disputes = queue === "manager" ? await loadDisputes(draws.map(({ drawId }) => drawId)) : null;
  return {
    state,
    draws: draws.map(({ drawId, documentId }) => ({
      drawId,
      document: documents.find(({ id }) => id === disguiseId(count, documentId)),
      dispute: disputes?.get(drawId),
    })),
  };
}
