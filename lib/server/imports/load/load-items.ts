import type { Import } from "@/generated/prisma/client";
import { READERS_VERSION } from "@/lib/intake/readers-version";
import type { IntakeItem } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { requestPreload } from "@/lib/server/features/preload-features";
import type { ImportTally } from "@/lib/server/imports/events";
import { requestTidying } from "@/lib/server/imports/tidy-import";
import { giveWay } from "@/lib/server/queue/give-way";
import { ImportLedger } from "./import-ledger";
import { ImportWriter } from "./import-writer";
import { readRegister } from "./read-register";
import type { LoadConnection } from "./with-matter-load";

const PROGRESS_MILLISECONDS = 500;
/** After this many new documents, the query planner's picture of the table is worth renewing at once. */
const WORTH_ANALYZING = 20_000;

export interface LoadControls {
  /** Fires when the import is cancelled or the process is stopping. */
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress: (share: number) => void;
}

export interface LoadOptions {
  read: (controls: LoadControls) => AsyncIterable<IntakeItem>;
  signal?: AbortSignal;
  onProgress?: (state: ImportTally & { progress: number }) => void;
}

/** Loads a running import's items and marks it done, all in the connection's transaction. */
export async function loadItems(
  { tx, client }: LoadConnection,
  { id: importId, matterId, name, uploadId }: Import,
  options: LoadOptions,
): Promise<void> {
  const stillRunning = { id: importId, status: "running" } as const;
  const cancelled = new AppError("conflict", "The import was cancelled. Nothing of it was loaded.");
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]);
  const writer = new ImportWriter(client, { matterId, importId });
  const ledger = new ImportLedger(importId, await readRegister(matterId), writer);
  let progress = 0;

  // On another connection, so that pages see it before the import commits.
  async function publishProgress(): Promise<void> {
    const data = { ...ledger.tally, progress };
    options.onProgress?.(data);
    const { count } = await db.import.updateMany({ where: stillRunning, data });
    if (count === 0) stop.abort(cancelled);
  }
  const timer = setInterval(
    () => publishProgress().catch((error) => stop.abort(error)),
    PROGRESS_MILLISECONDS,
  );
  try {
    for await (const item of options.read({ signal, onProgress: (share) => (progress = share) })) {
      if (signal.aborted) break;
      await ledger.enter(item);
      await giveWay();
    }
    signal.throwIfAborted();
    await writer.finish();
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    await writer.close();
  }

  const { tally, firstDocumentId, lastDocumentId } = ledger;
  if (tally.loaded >= WORTH_ANALYZING) {
    await tx.$executeRaw`ANALYZE (SKIP_LOCKED) "Document" (id, "matterId", "importId", "externalId", "familyId")`;
  }
  if (uploadId) await requestTidying(tx, importId);
  await requestPreload(tx, { matterId, documents: tally.loaded + tally.duplicates });
  const { count } = await tx.import.updateMany({
    where: stillRunning,
    data: {
      ...tally,
      firstDocumentId,
      lastDocumentId,
      fields: ledger.fields.list(),
      readersVersion: READERS_VERSION,
      status: "done",
      progress: 1,
      finishedAt: new Date(),
    },
  });
  if (count === 0) throw cancelled;
  await recordEvent(tx, {
    matterId,
    actorId: null,
    type: "import.finished",
    data: { importId, name, ...tally },
  });
}
