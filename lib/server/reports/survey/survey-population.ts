/**
 * What a report needs from a pass over a count's whole population. That takes seconds at a million documents and
 * never changes, so it is kept once made.
 */
import type { Count } from "@/generated/prisma/client";
import { type Fate, FATES } from "@/lib/report/context";
import { groupByValue } from "@/lib/sampling/groups";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { fieldValue } from "@/lib/server/documents/fields";
import { CONTENT_KEY, packKeys, unpackKeys } from "./content-keys";
import { prepareTracer, traceItems, type Tracer } from "./trace-items";

const IDS_PER_QUERY = 50_000;
/** As many as the count's page shows. */
const MOST_CUSTODIANS = 15;

interface Reconciliation {
  fates: Record<Fate, number>;
  /** For each source file, in order: its items that were refused, or whose earlier copy is outside the scope. */
  missing: number[];
}

interface Facts {
  matterDocuments: number;
  custodians: { names: string[]; sizes: number[] };
  /** By the import's id. */
  imports: Record<string, Reconciliation>;
}

export interface Survey extends Facts {
  contentKeys: Float64Array;
}

export const SURVEYED_FIELDS = {
  id: true,
  matterId: true,
  scope: true,
  createdAt: true,
  fieldsRevision: true,
} as const;
export type SurveyedCount = Pick<Count, keyof typeof SURVEYED_FIELDS>;

async function readPopulation(
  tx: Transaction,
  { population, count }: Tracer,
): Promise<Pick<Survey, "contentKeys" | "custodians">> {
  const contentKeys = new Float64Array(population.length);
  const custodians: (string | null)[][] = [];
  for (let start = 0; start < population.length; start += IDS_PER_QUERY) {
    const ids = `{${population.subarray(start, start + IDS_PER_QUERY).join()}}`;
    const [{ page }] = await tx.$queryRaw<{ page: string }[]>`
      SELECT json_build_array(array_agg(${CONTENT_KEY}), array_agg(${fieldValue("custodian", count.fieldsRevision)}))::text AS page
      FROM "Document" WHERE id = ANY(${ids}::text::int[])`;
    const [keys, names] = JSON.parse(page) as [number[] | null, (string | null)[] | null];
    contentKeys.set(keys ?? [], start);
    custodians.push(names ?? []);
  }
  const { names, membership } = groupByValue(custodians.flat(), MOST_CUSTODIANS);
  const sizes = names.map(() => 0);
  for (const group of membership) sizes[group]++;
  return { contentKeys: contentKeys.sort(), custodians: { names, sizes } };
}

/** An item's path goes on into the zip or mailbox that holds it. */
function findSource(places: Map<string, number>, file: string): number | undefined {
  const cut = file.lastIndexOf("/");
  return places.get(file) ?? (cut > 0 ? findSource(places, file.slice(0, cut)) : undefined);
}

async function reconcile(tx: Transaction, trace: Tracer, importId: string): Promise<Reconciliation> {
  const { sources, itemsRead, firstDocumentId, lastDocumentId } = await tx.import.findUniqueOrThrow({
    where: { id: importId },
    select: {
      sources: { select: { name: true }, orderBy: { position: "asc" } },
      itemsRead: true,
      firstDocumentId: true,
      lastDocumentId: true,
    },
  });
  const places = new Map(sources.map(({ name }, at) => [name, at]));
  const fates = Object.fromEntries(FATES.map((fate) => [fate, 0])) as Reconciliation["fates"];
  const missing = sources.map(() => 0);
  const counted = trace.population.filter((id) => id >= firstDocumentId! && id <= lastDocumentId!).length;
  if (counted === itemsRead) return { fates: { ...fates, counted }, missing };
  for await (const page of traceItems(tx, trace, importId)) {
    for (const { fate, file } of page) {
      fates[fate]++;
      if (fate !== "refused" && fate !== "earlier_import") continue;
      const place = sources.length === 1 ? 0 : findSource(places, file ?? "");
      if (place !== undefined) missing[place]++;
    }
  }
  return { fates, missing };
}

async function makeSurvey(tx: Transaction, count: SurveyedCount): Promise<Survey> {
  const tracer = await prepareTracer(tx, count);
  const { importIds } = tracer;
  const imports: Facts["imports"] = {};
  for (const importId of importIds) imports[importId] = await reconcile(tx, tracer, importId);
  const { _sum: held } = await tx.import.aggregate({
    where: {
      matterId: count.matterId,
      status: "done",
      OR: [{ finishedAt: { lte: count.createdAt } }, { id: { in: importIds } }],
    },
    _sum: { loaded: true, duplicates: true, repeats: true },
  });
  const matterDocuments = (held.loaded ?? 0) + (held.duplicates ?? 0) - (held.repeats ?? 0);
  return { ...(await readPopulation(tx, tracer)), imports, matterDocuments };
}

/** Writes nothing, so that it takes no lock in a transaction that already holds a count's. */
export async function loadSurvey(tx: Transaction, count: SurveyedCount): Promise<Survey> {
  const kept = await tx.populationSurvey.findUnique({ where: { countId: count.id } });
  if (!kept) return makeSurvey(tx, count);
  return { ...(kept.facts as unknown as Facts), contentKeys: unpackKeys(kept.contentKeys) };
}

const underWay = new Map<string, Promise<unknown>>();

async function keepSurvey(count: SurveyedCount): Promise<void> {
  if (await db.populationSurvey.count({ where: { countId: count.id } })) return;
  const { contentKeys, ...facts } = await makeSurvey(db, count);
  const data = { countId: count.id, contentKeys: packKeys(contentKeys), facts: toJson(facts) };
  await db.populationSurvey.createMany({ data, skipDuplicates: true });
}

/**
 * Surveys every count on the server that lacks it, since a report compares its own with them all. Call it before the
 * transaction that captures a context. A survey that cannot be kept, as when its matter has just been deleted, is no
 * fault: `loadSurvey` makes what is missing, and reports whatever is really wrong.
 */
export async function surveyPopulations(): Promise<void> {
  const counts = await db.count.findMany({
    where: { population: { survey: null } },
    select: SURVEYED_FIELDS,
  });
  for (const count of counts) {
    if (!underWay.has(count.id)) {
      const attempt = Promise.allSettled([keepSurvey(count)]).finally(() => underWay.delete(count.id));
      underWay.set(count.id, attempt);
    }
    await underWay.get(count.id);
  }
}
