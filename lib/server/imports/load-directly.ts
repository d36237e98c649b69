import { setTimeout as sleep } from "node:timers/promises";
import { randomUUID } from "node:crypto";
import type { Import } from "@/generated/prisma/client";
import type { IntakeOptions } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";
import { failImport } from "./fail-import";
import { getImport, type ImportView } from "./get-import";
import { type LoadConnection, withMatterLoad } from "./load/with-matter-load";
import { loadJobKey, requestLoad } from "./request-load";
import type { LoadWatch } from "./watch-load";

const WAIT_MILLISECONDS = 500;
const WATCH_AFTER_MILLISECONDS = 5000;

export interface DirectImport extends LoadWatch {
  matterId: string;
  name: string;
  actorId?: string | null;
  sources?: { name: string; size: number; sha256: string | null }[];
  options?: IntakeOptions;
  /** Called, again and again, while another import holds the matter. */
  onWait?: () => void;
}

/** Imports in this process what needs no upload, after any import that is already loading into the matter. */
export async function loadDirectly(
  direct: DirectImport,
  work: (connection: LoadConnection, running: Import) => Promise<void>,
): Promise<ImportView> {
  const { matterId, name, actorId = null, sources = [], options = {} } = direct;
  const importId = randomUUID();
  const size = sources.reduce((sum, source) => sum + source.size, 0);
  const load: Parameters<typeof withMatterLoad>[1] = async (connection) => {
    const running = await db.$transaction(async (tx) => {
      const created = await tx.import.create({
        data: {
          id: importId,
          matterId,
          name,
          kind: options.overlay ? "overlay" : "documents",
          options,
          size,
          fileCount: sources.length,
          status: "running",
          startedAt: new Date(),
        },
      });
      await tx.importSource.createMany({ data: sources.map((source) => ({ ...source, importId })) });
      // Should this process die, the job finds the import cut off and says so.
      await requestLoad(tx, importId, WATCH_AFTER_MILLISECONDS);
      await recordEvent(tx, { matterId, actorId, type: "import.started", data: { importId, name, options } });
      return created;
    });
    await work(connection, running);
  };
  try {
    while (!(await withMatterLoad(matterId, load))) {
      direct.onWait?.();
      await sleep(WAIT_MILLISECONDS);
      direct.signal?.throwIfAborted();
    }
  } catch (error) {
    const explained = explainError(error);
    if (explained.code !== "unavailable") await failImport(importId, explained.message);
    throw explained;
  }
  await db.$executeRaw`SELECT graphile_worker.remove_job(${loadJobKey(importId)})`;
  return getImport(importId);
}
