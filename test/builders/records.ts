/** A count's record as the app would log it, made without a database. Every review in it is simulated. */
import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { canonicalJson, FIRST_PREVIOUS_HASH, hashLink, hashPopulation, sha256 } from "@/lib/record/chain";
import type { CountEvents } from "@/lib/record/count-events";
import { assembleResult, writeLoggedResult } from "@/lib/record/count-result";
import type { EventType, RecordedEvent } from "@/lib/record/events";
import { readHistory } from "@/lib/record/history";
import type { PileRule } from "@/lib/record/validation-start";
import { type BulkSource, writeBundle } from "@/lib/report/bundle/write-bundle";
import { FATES, type SharedContext } from "@/lib/report/context";
import type { CountRecord } from "@/lib/report/record";
import type { Plan, Population } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { createPlan, getDesign } from "@/lib/sampling/methods";
import { commitToSeed, deriveSeed } from "@/lib/sampling/random";
import { sizePiles } from "@/lib/sampling/validation";
import { decide, type Predicate } from "@/lib/simulation/run-count";
import { describePileRule } from "@/lib/text/pile-rules";
import { buildScoredPopulation } from "./scored-population";

interface RecordOptions {
  plan: Plan;
  population: Population;
  predicate: Predicate;
  /** Starts each document's id, and gives the seed. */
  name?: string;
  started?: Partial<CountEvents["count.started"]>;
  context?: Partial<SharedContext>;
  titleOf?: (index: number) => string;
}

function describeImport(size: number): SharedContext["imports"][number] {
  const fates = Object.fromEntries(FATES.map((fate) => [fate, fate === "counted" ? size : 0]));
  const tallies = { itemsRead: size, loaded: size, duplicates: 0, refused: 0 };
  return { name: "Volume", finishedAt: null, ...tallies, sources: [], exceptions: [], fates: fates as never };
}

export function buildRecord({ plan, population, predicate, name = "DOC", ...options }: RecordOptions) {
  const { size } = population;
  const [countId, seed] = [randomUUID(), deriveSeed("record", name)];
  const ids = Array.from({ length: size }, (_, index) => `${name}-${String(index).padStart(7, "0")}`);
  const people = { manager: "Case Manager", first: "Simulated one", second: "Simulated two" };
  const events: RecordedEvent[] = [];
  function log<Type extends EventType>(
    actorId: string | null,
    type: Type,
    data: RecordedEvent<Type>["data"],
  ) {
    const link = {
      chain: `count:${countId}`,
      sequence: events.length + 1,
      at: new Date(Date.UTC(2026, 0, 5, 9, 0, events.length * 40)).toISOString(),
      actorId,
      type,
      data,
      previousHash: events.at(-1)?.hash ?? FIRST_PREVIOUS_HASH,
    };
    events.push({ ...link, hash: hashLink(link) } as RecordedEvent);
  }

  log("manager", "count.started", {
    question: "Is it about the pipeline?",
    instructions: "",
    plan,
    scope: ["From every import"],
    duplicates: "each",
    topLevelOnly: false,
    importIds: [],
    groupBy: null,
    populationSize: size,
    populationHash: hashPopulation(ids),
    seedHash: commitToSeed(seed),
    hintsHash: null,
    blind: true,
    tags: [],
    tagThreshold: null,
    secondReviewShare: 0,
    softwareVersion: "0.3.0",
    hidesStratumField: true,
    ...options.started,
  });
  const method = getDesign(plan);
  const memberships: Uint8Array[] = [];
  let state = readHistory(events);
  for (; method.readiness(state) === "ready"; state = readHistory(events)) {
    const designed = method.designRound({
      state,
      population,
      seed,
      lastMembership: memberships.at(-1) ?? null,
    });
    const { membership, ...design } = designed;
    memberships.push(membership);
    const draws = drawRound(designed, seed).map(({ index, stratum, probability }) => ({
      id: randomUUID(),
      index,
      stratum,
      probability,
      secondReview: false,
    }));
    log(null, "round.drawn", { design, membershipHash: sha256(membership), draws });
    for (const { id, index } of draws) {
      log(index % 2 ? "first" : "second", "decision.recorded", {
        decisionId: randomUUID(),
        drawId: id,
        kind: "first",
        outcome: decide(predicate, index),
        tags: [],
        instructionsVersion: 1,
        simulated: true,
        role: "reviewer",
        sawResults: false,
        prompt: null,
      });
    }
  }
  log("manager", "count.finished", { seed, result: writeLoggedResult(assembleResult(state, null)!) });

  const byDraw = (read: (index: number) => string) =>
    new Map(state.draws.map(({ index }) => [index, read(index)]));
  const record: CountRecord = {
    countId,
    events,
    context: {
      softwareVersion: "0.3.0",
      matterName: "Pipeline matter",
      imports: [describeImport(size)],
      otherCounts: [],
      matterDocuments: size,
      ...options.context,
    },
    documentIds: byDraw((index) => ids[index]),
    confidential: {
      people,
      remarks: new Map(),
      privilegedQuestions: new Set(),
      titles: byDraw(options.titleOf ?? ((index) => `Note ${index}`)),
      hints: {},
      importOptions: [],
    },
  };
  const source: BulkSource = {
    readPopulation: () => [ids],
    readMembership: async (round) => memberships[round - 1],
    readPiles: async () => population.piles!,
  };
  return { record, source };
}

/** The bundle of the first of these counts. The others are those that it continues. */
export function zipRecord(...counts: ReturnType<typeof buildRecord>[]) {
  const open = (countId: string) => counts.find(({ record }) => record.countId === countId)!.source;
  return buffer(Readable.from(writeBundle(counts[0].record, open), { objectMode: false }));
}

interface ValidationOptions {
  method?: "adaptive" | "srs";
  size?: number;
  budget?: number;
  target?: number | null;
  /** By default the review produces four in five of the relevant documents, and withholds for two reasons. */
  pileOf?: (index: number, isRelevant: boolean) => number;
  call?: (index: number, isRelevant: boolean) => ReturnType<Predicate>;
}

export const PILE_NAMES = ["Produced", "Culled by search terms", "Coded not responsive"];

function reviewFairly(index: number, isRelevant: boolean) {
  const isProduced = isRelevant ? index % 5 > 0 : index % 25 === 0;
  return isProduced ? 0 : index % 3 === 0 ? 2 : 1;
}

export function buildValidationRecord(options: ValidationOptions = {}) {
  const {
    method = "adaptive",
    size = 2000,
    budget = 200,
    target = 0.6,
    call = (_, truth) => truth,
  } = options;
  const { pileOf = reviewFairly } = options;
  const { population, predicate } = buildScoredPopulation({ size });
  const membership = Uint8Array.from({ length: size }, (_, index) => pileOf(index, predicate(index)));
  const piles = sizePiles(membership, PILE_NAMES.length).map((each, at) => ({
    name: PILE_NAMES[at],
    size: each,
  }));
  const rule = (value: string): PileRule => ({ kind: "field", field: "Coding", values: [value] });
  const rules = {
    produced: rule("secret-0"),
    reasons: PILE_NAMES.slice(1).map((name, at) => ({ name, rule: rule(`secret-${at + 1}`) })),
    salt: "salt",
  };
  const built = buildRecord({
    plan: createPlan({ method, budget, confidence: 0.95, validation: { piles, target } }),
    population: { ...population, piles: membership },
    predicate: (index) => call(index, predicate(index)),
    started: {
      validation: {
        piles: piles.map((pile) => ({
          ...pile,
          definition: describePileRule(rule("secret"), { isPublic: true }),
        })),
        pilesHash: sha256(membership),
        rulesHash: sha256(canonicalJson(rules)),
        fields: ["Coding"],
        notes: [],
        outside: { produced: 0, withheld: 0 },
        target,
        hidesIds: false,
      },
    },
  });
  built.record.confidential!.pileRules = rules;
  return { ...built, piles: membership };
}
