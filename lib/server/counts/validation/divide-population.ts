import type { PileRules, ValidationStart } from "@/lib/record/validation-start";
import { db } from "@/lib/server/db/prisma/client";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import type { MatterScope } from "@/lib/server/documents/scope";
import { type Selection, selectDocuments } from "@/lib/server/documents/select-documents";
import { AppError } from "@/lib/server/errors/app-error";
import { formatQuantity } from "@/lib/text/format";
import { describePileRule } from "@/lib/text/pile-rules";
import { type AppliedRule, applyRule, type Candidates } from "./apply-rule";
import { idsFollowPiles, nativesFollowPiles } from "./find-tells";
import type { NewPiles } from "./schemas";

const PRODUCED = "Produced";
const WITHHELD = { name: "Withheld", definition: "All other documents" };
const OTHERWISE = {
  name: "Withheld for other reasons",
  definition: "Withheld documents that no reason fits",
};

export interface Division extends Omit<ValidationStart, "pilesHash" | "rulesHash" | "target"> {
  /** Each document's pile, in the population's order. */
  membership: Uint8Array<ArrayBuffer>;
  rules: Omit<PileRules, "salt">;
  unknownIds: string[];
  hidesNatives: boolean;
}

type DivisionOptions = MatterScope & NewPiles & { population: Selection; revision: number };

async function listCandidates({ matterId, population, revision }: DivisionOptions): Promise<Candidates> {
  const populationSize = population.documentIds.length;
  const candidates = { ...population, matterId, populationSize, revision };
  if ((await db.document.count({ where: { matterId } })) === populationSize) return candidates;
  // Not by a scope, which would pass over an import that is left out of new counts.
  const [{ all }] = await db.$queryRaw<{ all: string }[]>`
    SELECT coalesce(json_agg(id), '[]')::text AS all FROM "Document" WHERE "matterId" = ${matterId}::uuid`;
  const taken = new Set(population.documentIds);
  const others = (JSON.parse(all) as number[]).filter((id) => !taken.has(id));
  return {
    ...candidates,
    documentIds: population.documentIds.concat(others),
    externalIds: population.externalIds.concat(await readExternalIds({ matterId, documentIds: others })),
  };
}

/** A scope that leaves withheld documents out flatters the recall, so the report says how many it does. */
async function tallyOutside(
  { matterId, scope, revision }: MatterScope,
  { documentIds, populationSize }: Candidates,
  { takes }: AppliedRule,
): Promise<Pick<Division, "outside" | "notes">> {
  const withCopies =
    scope.duplicates === "once"
      ? await selectDocuments({ matterId, revision, scope: { ...scope, duplicates: "each" } })
      : null;
  const inScope = new Set(withCopies?.documentIds);
  const outside = { produced: 0, withheld: 0 };
  let producedCopies = 0;
  for (let place = populationSize; place < documentIds.length; place++) {
    if (inScope.has(documentIds[place])) producedCopies += takes[place];
    else outside[takes[place] ? "produced" : "withheld"]++;
  }
  const copies = `Duplicates count once, and the earliest copy decides the pile. That leaves out ${formatQuantity(producedCopies, "produced copy", "produced copies")}.`;
  return { outside, notes: producedCopies > 0 ? [copies] : [] };
}

function checkNames({ reasons }: NewPiles): void {
  const names = [PRODUCED, OTHERWISE.name, ...reasons.map(({ name }) => name)].map((name) =>
    name.toLowerCase(),
  );
  const twice = reasons.find(({ name }, at) => names.indexOf(name.toLowerCase()) < at + 2);
  if (twice) throw new AppError("invalid", `Two piles would be called “${twice.name}”. Rename the reason.`);
}

/** Puts each document in the first pile whose rule takes it. */
export async function dividePopulation(options: DivisionOptions): Promise<Division> {
  const { produced, reasons, population } = options;
  checkNames(options);
  const candidates = await listCandidates(options);
  const named = [{ name: PRODUCED, rule: produced }, ...reasons];
  const membership = new Uint8Array(candidates.populationSize).fill(named.length);
  const piles: (AppliedRule & { name: string; size: number })[] = [];
  let open = [...membership.keys()];
  for (const [pile, { name, rule }] of named.entries()) {
    const fates =
      pile === 0
        ? { taken: "counted as produced", left: "counted as withheld" }
        : { taken: `counted as “${name}”`, left: `did not count as “${name}”` };
    const applied = await applyRule(rule, { candidates, open, fates });
    const left = open.filter((place) => !applied.takes[place]);
    for (const place of open) if (applied.takes[place]) membership[place] = pile;
    piles.push({ ...applied, name, size: open.length - left.length });
    open = left;
  }
  const { outside, notes } = await tallyOutside(options, candidates, piles[0]);
  const rest = reasons.length === 0 ? [WITHHELD] : open.length > 0 ? [OTHERWISE] : [];
  return {
    membership,
    piles: [
      ...piles.map(({ name, size, rule }) => ({
        name,
        size,
        definition: describePileRule(rule, { isPublic: true }),
      })),
      ...rest.map((pile) => ({ ...pile, size: open.length })),
    ],
    rules: { produced: piles[0].rule, reasons: piles.slice(1).map(({ name, rule }) => ({ name, rule })) },
    fields: [...new Set(piles.flatMap(({ rule }) => ("field" in rule ? rule.field : [])))],
    notes: [...piles.flatMap((pile) => pile.notes), ...notes],
    unknownIds: piles.flatMap(({ unknownIds }) => unknownIds),
    outside,
    hidesIds: idsFollowPiles(population.externalIds, membership),
    hidesNatives: await nativesFollowPiles(population.documentIds, membership),
  };
}
