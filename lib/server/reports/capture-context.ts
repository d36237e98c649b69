import type { Count } from "@/generated/prisma/client";
import type { IntakeOptions } from "@/lib/intake/types";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import type { CountContext } from "@/lib/report/context";
import { estimateGroups } from "@/lib/report/model/estimate-groups";
import { groupByValue } from "@/lib/sampling/groups";
import { chainName } from "@/lib/server/audit/chain-name";
import { listMoves } from "@/lib/server/backup/matter/list-moves";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { fieldValue } from "@/lib/server/documents/fields";
import { SOFTWARE_VERSION } from "@/lib/version";
import { captureOtherCounts, countInOtherMatters, joinEarlierKeys } from "./capture-other-counts";
import { capturePreparation } from "./capture-preparation";
import { loadEvents } from "./load-events";
import { loadSurvey, type Survey, type SurveyedCount } from "./survey/survey-population";

type CountKey = Pick<Count, "id" | "matterId">;

/** Managers and admins are included because the event that ends the count may not be written yet. */
async function capturePeople(tx: Transaction, { id, matterId }: CountKey): Promise<CountContext["people"]> {
  const people = await tx.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM "User"
    WHERE "isAdmin"
       OR id IN (SELECT "userId" FROM "Member" WHERE "matterId" = ${matterId}::uuid AND role = 'manager')
       OR id IN (SELECT "actorId" FROM "AuditEvent" WHERE chain = ${chainName({ countId: id })})`;
  return Object.fromEntries(people.map((person) => [person.id, person.name]));
}

async function captureImports(
  tx: Transaction,
  survey: Survey,
): Promise<Pick<CountContext, "imports" | "importOptions">> {
  const importIds = Object.keys(survey.imports);
  const imports = await tx.import.findMany({
    where: { id: { in: importIds } },
    include: { sources: { orderBy: { position: "asc" } } },
    omit: { preview: true, fields: true },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const exceptions = await tx.importException.groupBy({
    by: ["importId", "kind", "code"],
    where: { importId: { in: importIds } },
    orderBy: [{ kind: "asc" }, { code: "asc" }],
    _count: true,
  });
  const described = imports.map(
    ({ id, name, finishedAt, itemsRead, loaded, duplicates, refused, readersVersion, options, sources }) => ({
      name,
      finishedAt: finishedAt?.toISOString() ?? null,
      itemsRead,
      loaded,
      duplicates,
      refused,
      readersVersion,
      topLevelOnly: (options as IntakeOptions).topLevelOnly ?? false,
      fates: survey.imports[id].fates,
      sources: sources.map((source, at) => ({
        name: source.name,
        size: Number(source.size),
        sha256: source.sha256,
        missing: survey.imports[id].missing[at],
      })),
      exceptions: exceptions
        .filter(({ importId }) => importId === id)
        .map(({ kind, code, _count }) => ({ kind, code, items: _count })),
    }),
  );
  return { imports: described, importOptions: imports.map(({ options }) => options) };
}

async function captureCustodians(
  tx: Transaction,
  { id: countId, fieldsRevision }: SurveyedCount,
  events: readonly RecordedEvent[],
  { names, sizes }: Survey["custodians"],
): Promise<CountContext["custodians"]> {
  if (names.length < 2) return [];
  const drawn = await tx.$queryRaw<{ index: number; custodian: string | null }[]>`
    SELECT "populationIndex" AS index, ${fieldValue("custodian", fieldsRevision)} AS custodian
    FROM "Draw" JOIN "Document" ON "Document".id = "documentId" WHERE "countId" = ${countId}::uuid`;
  // A custodian without a group of their own is in the last, with all the others.
  const groups = new Map(
    drawn.map(({ index, custodian }) => [index, names.at(names.indexOf(groupByValue([custodian]).names[0]))]),
  );
  return estimateGroups(
    events,
    names.map((name, at) => ({ name, size: sizes[at], isMember: ({ index }) => groups.get(index) === name })),
  );
}

/** Stored in Count.frozenContext when a count ends, so that its report never changes. */
export async function captureContext(
  tx: Transaction,
  count: SurveyedCount,
  events?: readonly RecordedEvent[],
): Promise<CountContext> {
  const matter = await tx.matter.findUniqueOrThrow({ where: { id: count.matterId }, select: { name: true } });
  const survey = await loadSurvey(tx, count);
  const chain = events ?? (await loadEvents(tx, count.id));
  const [{ data: started }] = eventsOf(chain, "count.started");
  const contentKeys = await joinEarlierKeys(tx, started, survey.contentKeys);
  return {
    softwareVersion: SOFTWARE_VERSION,
    matterName: matter.name,
    matterDocuments: survey.matterDocuments,
    people: await capturePeople(tx, count),
    ...(await captureImports(tx, survey)),
    custodians: await captureCustodians(tx, count, chain, survey.custodians),
    otherCounts: await captureOtherCounts(tx, count, started, contentKeys),
    countsInOtherMatters: await countInOtherMatters(tx, count, contentKeys),
    moves: await listMoves(tx, { matterId: count.matterId, since: count.createdAt }),
    ...(await capturePreparation(tx, count, started)),
  };
}
