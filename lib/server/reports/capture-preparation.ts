import type { CountEvents } from "@/lib/record/count-events";
import type { CountContext } from "@/lib/report/context";
import type { Transaction } from "@/lib/server/db/prisma/client";
import type { Scope } from "@/lib/server/documents/scope";
import { listSetAside } from "@/lib/server/imports/list-set-aside";
import { listOverlays } from "@/lib/server/overlays/list-overlays";
import type { SurveyedCount } from "./survey/survey-population";

type Started = CountEvents["count.started"];

/** In lower case. The first event names them all, so the shareable edition gives no other field's name away. */
function listChoosingFields(
  { custodians, dateFrom, dateTo, metadata = [] }: Scope,
  started: Started,
): Set<string> {
  const fields = [
    ...metadata.map(({ field }) => field),
    ...(started.validation?.fields ?? []),
    ...(started.groupBy ? [started.groupBy] : []),
    ...(custodians?.length ? ["custodian"] : []),
  ].map((field) => field.toLowerCase());
  return new Set(dateFrom || dateTo || fields.includes("year") ? [...fields, "date"] : fields);
}

/** What had been done to the matter's documents when the count began. */
export async function capturePreparation(
  tx: Transaction,
  { matterId, scope, fieldsRevision, createdAt }: SurveyedCount,
  started: Started,
): Promise<Pick<CountContext, "overlays" | "setAside" | "setAsideReasons">> {
  const choosing = listChoosingFields(scope as Scope, started);
  const overlays = await listOverlays(tx, { matterId, revision: fieldsRevision });
  const setAside = await listSetAside(tx, { matterId, at: createdAt });
  return {
    overlays: overlays.flatMap(({ name, appliedAt, sources, rows, matched, fields: written }) => {
      const fields = written
        .filter((field) => choosing.has(field.name.toLowerCase()))
        .map((field) => ({ name: field.name, added: field.added, replaced: field.replaced }));
      return fields.length > 0 ? { name, appliedAt, sources, rows, matched, fields } : [];
    }),
    setAside: setAside.map(({ kind, how, at, documents }) => ({ kind, how, at, documents })),
    setAsideReasons: setAside.map(({ name, reason }) => ({ name, reason })),
  };
}
