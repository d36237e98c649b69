import type { Count } from "@/generated/prisma/client";
import type { CountContext } from "@/lib/report/context";
import type { CountEvents } from "@/lib/record/count-events";
import { chainName } from "@/lib/server/audit/chain-name";
import { readPlan } from "@/lib/server/counts/load-count-state";
import { loadPopulationIds } from "@/lib/server/counts/population";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { SOFTWARE_VERSION } from "@/lib/version";

type CountKey = Pick<Count, "id" | "matterId">;

async function findEvent<Type extends keyof CountEvents>(
  tx: Transaction,
  countId: string,
  type: Type,
): Promise<CountEvents[Type] | undefined> {
  const event = await tx.auditEvent.findFirst({ where: { chain: chainName({ countId }), type } });
  return event?.data as CountEvents[Type] | undefined;
}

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
  count: CountKey,
): Promise<Pick<CountContext, "imports" | "importOptions">> {
  const importIds = (await findEvent(tx, count.id, "count.started"))?.importIds ?? [];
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
    ({ id, name, finishedAt, itemsRead, loaded, duplicates, refused, readersVersion, sources }) => ({
      name,
      finishedAt: finishedAt?.toISOString() ?? null,
      itemsRead,
      loaded,
      duplicates,
      refused,
      readersVersion,
      sources: sources.map((source) => ({
        name: source.name,
        size: Number(source.size),
        sha256: source.sha256,
      })),
      exceptions: exceptions
        .filter(({ importId }) => importId === id)
        .map(({ kind, code, _count }) => ({ kind, code, items: _count })),
    }),
  );
  return { imports: described, importOptions: imports.map(({ options }) => options) };
}

/** Both lists ascend. */
function countShared(left: Int32Array, right: Int32Array): number {
  let shared = 0;
  let at = 0;
  for (const id of left) {
    while (at < right.length && right[at] < id) at++;
    if (right[at] === id) shared++;
  }
  return shared;
}

async function captureOtherCounts(tx: Transaction, count: CountKey): Promise<CountContext["otherCounts"]> {
  const others = await tx.count.findMany({
    where: { matterId: count.matterId, id: { not: count.id } },
    omit: { frozenContext: true, seed: true },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  if (others.length === 0) return [];
  const population = await loadPopulationIds(count.id, tx);
  const overlapping: CountContext["otherCounts"] = [];
  for (const other of others) {
    const sharedDocuments = countShared(population, await loadPopulationIds(other.id, tx));
    if (sharedDocuments === 0) continue;
    const { method, confidence } = readPlan(other);
    const result = (await findEvent(tx, other.id, "count.finished"))?.result;
    overlapping.push({
      id: other.id,
      question: other.question,
      status: other.status,
      method,
      startedAt: other.createdAt.toISOString(),
      endedAt: other.endedAt?.toISOString() ?? null,
      populationSize: other.populationSize,
      sharedDocuments,
      reviewed: await tx.draw.count({ where: { countId: other.id, outcome: { not: null } } }),
      reason: (await findEvent(tx, other.id, "count.abandoned"))?.reason ?? null,
      result: result
        ? { estimate: result.estimate, lower: result.lower, upper: result.upper, confidence }
        : null,
    });
  }
  return overlapping;
}

/** Stored in Count.frozenContext when a count ends, so that its report never changes. */
export async function captureContext(tx: Transaction, count: CountKey): Promise<CountContext> {
  const matter = await tx.matter.findUniqueOrThrow({ where: { id: count.matterId }, select: { name: true } });
  return {
    softwareVersion: SOFTWARE_VERSION,
    matterName: matter.name,
    people: await capturePeople(tx, count),
    ...(await captureImports(tx, count)),
    otherCounts: await captureOtherCounts(tx, count),
  };
}
