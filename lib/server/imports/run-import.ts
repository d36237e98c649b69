import type { Import } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { explainError } from "@/lib/server/errors/explain-error";
import { isColumnMapping, loadColumn } from "@/lib/server/overlays/map-column";
import { EMPTY_TALLY } from "./events";
import { failImport } from "./fail-import";
import { loadFiles } from "./load-files";
import { type LoadConnection, withMatterLoad } from "./load/with-matter-load";
import { applyRemembered } from "./remembered-mapping";
import { requestLoad } from "./request-load";
import { openSpool } from "./spool/open-spool";

const WAIT_MILLISECONDS = 1000;
/** An import that itself brings the worker down must not do so for ever. */
const MAX_ATTEMPTS = 25;

async function loadUpload(connection: LoadConnection, running: Import): Promise<void> {
  if (isColumnMapping(running)) return loadColumn(connection, running);
  if (!running.uploadId) {
    throw new AppError(
      "gone",
      "The process that was loading this import stopped, so nothing was loaded. Run it again.",
    );
  }
  if (running.attempts > MAX_ATTEMPTS) {
    throw new AppError(
      "internal",
      `The worker stopped ${MAX_ATTEMPTS} times during this import, perhaps for lack of memory. Ask your admin to look at the server's log, or import the files in parts.`,
    );
  }
  const spool = openSpool(running);
  try {
    await loadFiles(connection, running, {
      async open(signal) {
        const upload = { files: await unlessAborted(spool.files, signal), scratchFolder: spool.folder };
        return { ...upload, options: await applyRemembered(running, { ...upload, signal }) };
      },
    });
  } finally {
    await spool.release({ keep: false });
  }
}

function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error), { once: true });
    work.then(resolve, reject);
  });
}

/** The worker's part of an import. It starts from the beginning each time, since a run that is cut off leaves nothing. */
export async function runImport(importId: string): Promise<void> {
  const where = { id: importId, status: { in: ["queued", "running"] satisfies Import["status"][] } };
  const waiting = await db.import.findFirst({ where, select: { matterId: true } });
  if (!waiting) return;
  try {
    const ran = await withMatterLoad(waiting.matterId, async (connection) => {
      const [running] = await db.import.updateManyAndReturn({
        where,
        data: {
          ...EMPTY_TALLY,
          status: "running",
          progress: 0,
          attempts: { increment: 1 },
          startedAt: new Date(),
        },
      });
      if (running) await loadUpload(connection, running);
    });
    if (!ran) await requestLoad(db, importId, WAIT_MILLISECONDS);
  } catch (error) {
    const { code, message } = explainError(error);
    if (code === "unavailable") throw error;
    await failImport(importId, message);
  }
}
