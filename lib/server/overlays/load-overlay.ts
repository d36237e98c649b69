import { type Import, Prisma } from "@/generated/prisma/client";
import type { OverlayPlan, OverlayTarget } from "@/lib/intake/overlay/plan-overlay";
import { findObstacle } from "@/lib/intake/overlay/plan-upload";
import type { IntakeOptions } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { CopyRows, uuidBytes } from "@/lib/server/db/sql/bulk/copy-rows";
import { AppError } from "@/lib/server/errors/app-error";
import { Batch } from "@/lib/server/imports/load/batch";
import type { LoadConnection } from "@/lib/server/imports/load/with-matter-load";
import { refuseOpenQuestions } from "@/lib/server/imports/opened-upload";
import { requestTidying } from "@/lib/server/imports/tidy-import";
import { type LoadControls, type LoadWatch, markDone, watchLoad } from "@/lib/server/imports/watch-load";
import { giveWay } from "@/lib/server/queue/give-way";
import { requestIndexing } from "@/lib/server/search/request-indexing";
import { type Entries, OverlayLedger } from "./overlay-ledger";
import { findOverlaidImports, tallyAgain } from "./tally-again";
import type { UsePlans } from "./with-plans";

const COLUMNS = ["documentId", "revision", "importId", "fields", "facts"];

interface LoadOverlayOptions extends LoadWatch {
  withPlans: (controls: LoadControls, work: UsePlans<void>) => Promise<void>;
}

/** The field that a target sets. Some of a document's own columns are fields too, and its date gives its year. */
function nameField({ name, fact }: OverlayTarget): string | null {
  if (fact === null) return name;
  return fact === "date" ? "year" : fact === "custodian" || fact === "from" ? fact : null;
}

function listNames(plans: OverlayPlan[]): string[] {
  const targets = plans.flatMap(({ targets, readAs }) => (readAs === "table" ? targets : []));
  return [...new Set(targets.flatMap((target) => [nameField(target), target.fact]))].filter(
    (name) => name !== null,
  );
}

async function write(
  client: LoadConnection["client"],
  { importId, revision }: { importId: Buffer; revision: number },
  { targets, matches, exceptions }: Entries,
): Promise<void> {
  const rows = new CopyRows("OverlayRow", COLUMNS);
  for (const { documentId, values } of matches) {
    const [fields, facts]: [string, string][][] = [[], []];
    for (const [at, target] of targets.entries()) {
      const [name, value] = [nameField(target), values[at]];
      if (value === null) continue;
      if (name !== null) fields.push([name, target.fact === "date" ? value.slice(0, 4) : value]);
      if (target.fact) facts.push([target.fact, value]);
    }
    rows.row().integer(documentId).integer(revision).bytes(importId).json(Object.fromEntries(fields));
    if (facts.length > 0) rows.json(Object.fromEntries(facts));
    else rows.bytes(null);
  }
  await rows.copyInto(client);
  const noted = new Batch().exceptions;
  for (const { kind, code, file, line, externalId, reason } of exceptions)
    noted.row().bytes(importId).text(kind).text(code).text(file).integer(line).text(externalId).text(reason);
  await noted.copyInto(client);
}

/** Applies a running overlay and marks it done, all in the connection's transaction. */
export async function loadOverlay(
  { tx, client }: LoadConnection,
  { id: importId, matterId, name, uploadId, options }: Import,
  { withPlans, ...watch }: LoadOverlayOptions,
): Promise<void> {
  const { _max } = await db.import.aggregate({ where: { matterId }, _max: { revision: true } });
  const revision = (_max.revision ?? 0) + 1;
  const ledger = new OverlayLedger();
  const { account } = ledger;
  await watchLoad({ ...watch, importId, readState: () => [account.rows, { account }] }, (controls) =>
    withPlans(controls, async (plans, finder) => {
      const obstacle = findObstacle(plans, (options as IntakeOptions).overlay || {});
      if (obstacle) throw new AppError("invalid", obstacle);
      refuseOpenQuestions(plans.map((plan) => ({ ...plan, file: plan.table.file })));
      // Outside the transaction, which would otherwise hold the import's row against its progress and cancelling.
      const overlaidFields = listNames(plans);
      await db.import.updateMany({ where: { id: importId }, data: { overlaidFields } });
      for await (const entries of ledger.enter(plans, finder)) {
        controls.signal.throwIfAborted();
        await write(client, { importId: uuidBytes(importId), revision }, entries);
        await giveWay();
      }
      const ranges = await findOverlaidImports(tx, { matterId, revision });
      await tallyAgain(tx, { ranges, names: overlaidFields, signal: controls.signal });
    }),
  );
  if (uploadId) await requestTidying(tx, importId);
  await requestIndexing(tx, matterId);
  const applied = { revision: account.matched > 0 ? revision : null };
  await markDone(tx, importId, { ...applied, account, preview: Prisma.DbNull });
  const data = { importId, name, ...applied, ...account };
  await recordEvent(tx, { matterId, actorId: null, type: "overlay.applied", data });
}
