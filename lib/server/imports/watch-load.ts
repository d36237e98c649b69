import type { Prisma } from "@/generated/prisma/client";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

const PROGRESS_MILLISECONDS = 500;

export interface LoadControls {
  /** Fires when the import is cancelled or the process is stopping. */
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress: (share: number) => void;
}

export interface LoadWatch {
  signal?: AbortSignal;
  onProgress?: (state: { itemsRead: number; progress: number }) => void;
}

type Changes = Prisma.ImportUpdateManyMutationInput;

function cancelled(): AppError {
  return new AppError("conflict", "The import was cancelled. Nothing of it was loaded.");
}

/** Shows a running import's progress while `work` runs, and stops that if the import is cancelled. */
export async function watchLoad<Result>(
  {
    importId,
    readState,
    ...watch
  }: LoadWatch & { importId: string; readState: () => [itemsRead: number, Changes] },
  work: (controls: LoadControls) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, ...(watch.signal ? [watch.signal] : [])]);
  let progress = 0;
  // On another connection, so that pages see it before the import commits.
  async function publishProgress(): Promise<void> {
    const [itemsRead, changes] = readState();
    watch.onProgress?.({ itemsRead, progress });
    const where = { id: importId, status: "running" } as const;
    const { count } = await db.import.updateMany({ where, data: { ...changes, progress } });
    if (count === 0) stop.abort(cancelled());
  }
  const timer = setInterval(
    () => publishProgress().catch((error) => stop.abort(error)),
    PROGRESS_MILLISECONDS,
  );
  try {
    return await work({ signal, onProgress: (share) => (progress = share) });
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
  }
}

/** In the load's own transaction, which it undoes if the import has been cancelled. */
export async function markDone(tx: Transaction, importId: string, changes: Changes): Promise<void> {
  const { count } = await tx.import.updateMany({
    where: { id: importId, status: "running" },
    data: { ...changes, status: "done", progress: 1, finishedAt: new Date() },
  });
  if (count === 0) throw cancelled();
}
