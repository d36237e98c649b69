import type { Import } from "@/generated/prisma/client";
import { READERS_VERSION } from "@/lib/intake/readers-version";
import type { IntakeItem } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { requestPreload } from "@/lib/server/features/preload-features";
import { requestTidying } from "@/lib/server/imports/tidy-import";
import { type LoadControls, type LoadWatch, markDone, watchLoad } from "@/lib/server/imports/watch-load";
import { giveWay } from "@/lib/server/queue/give-way";
import { requestIndexing } from "@/lib/server/search/request-indexing";
import { ImportLedger } from "./import-ledger";
import { ImportWriter } from "./import-writer";
import { readRegister } from "./read-register";
import type { LoadConnection } from "./with-matter-load";

/** After this many new documents, the query planner's picture of the table is worth renewing at once. */
const WORTH_ANALYZING = 20_000;

export interface LoadOptions extends LoadWatch {
  read: (controls: LoadControls) => AsyncIterable<IntakeItem>;
}

/** Loads a running import's items and marks it done, all in the connection's transaction. */
export async function loadItems(
  { tx, client }: LoadConnection,
  { id: importId, matterId, name, uploadId }: Import,
  options: LoadOptions,
): Promise<void> {
  const writer = new ImportWriter(client, { matterId, importId });
  const ledger = new ImportLedger(importId, await readRegister(matterId), writer);
  const readState = (): [number, typeof ledger.tally] => [ledger.tally.itemsRead, ledger.tally];
  await watchLoad({ ...options, importId, readState }, async (controls) => {
    for await (const item of options.read(controls)) {
      if (controls.signal.aborted) break;
      await ledger.enter(item);
      await giveWay();
    }
    controls.signal.throwIfAborted();
    await writer.finish();
  }).finally(() => writer.close());

  const { tally, firstDocumentId, lastDocumentId } = ledger;
  if (tally.loaded >= WORTH_ANALYZING) {
    await tx.$executeRaw`ANALYZE (SKIP_LOCKED) "Document" (id, "matterId", "importId", "externalId", "familyId")`;
  }
  if (uploadId) await requestTidying(tx, importId);
  await requestPreload(tx, { matterId, documents: tally.loaded + tally.duplicates });
  await ledger.roster.save(tx, importId);
  await requestIndexing(tx, matterId);
  await markDone(tx, importId, {
    ...tally,
    firstDocumentId,
    lastDocumentId,
    fields: ledger.fields.list(),
    readersVersion: READERS_VERSION,
  });
  await recordEvent(tx, {
    matterId,
    actorId: null,
    type: "import.finished",
    data: { importId, name, ...tally },
  });
}
