import type { Example, Plan, Population } from "@/lib/sampling/design";
import { groupByValue } from "@/lib/sampling/groups";
import { type FeaturesVersion, getMethodVersion } from "@/lib/sampling/methods";
import { requirePiles } from "@/lib/sampling/validation/piles";
import type { Corpus } from "./corpus";
import { hasHints, type HintSources } from "./hint-sources";
import type { Hints } from "./hints";
import { getTopics } from "./topics";
import { SCORERS } from "./versions";

/** A count's documents in population order, from the database or from files. */
export interface DocumentSource {
  size: number;
  /** Called only for a method that uses a scorer, with the features that its version names. */
  readCorpus: (features: FeaturesVersion) => Promise<Corpus> | Corpus;
  readField: (field: string) => Promise<(string | null)[]>;
  /** For each document, how many of the hints' search queries it matches. */
  countMatches?: (searchQueries: string[]) => Promise<Uint16Array> | Uint16Array;
}

function parseScore(value: string | null): number {
  const digits = value?.trim().replace(/\s*%$/, "").replace(",", ".");
  const score = digits ? Number(digits) : NaN;
  return Number.isFinite(score) ? score : NaN;
}

function parseCoding(
  values: (string | null)[],
  coding: NonNullable<HintSources["earlierCoding"]>,
): Example[] {
  const fold = (value: string): string => value.trim().toLowerCase();
  const calls = new Map([
    ...coding.notRelevant.map((value) => [fold(value), false] as const),
    ...coding.relevant.map((value) => [fold(value), true] as const),
  ]);
  return values.flatMap((value, index) => {
    const relevant = calls.get(fold(value ?? ""));
    return relevant === undefined ? [] : [{ index, relevant }];
  });
}

export async function readHints(
  { searchTerms, earlierCoding, scoreField }: HintSources,
  { readField }: Pick<DocumentSource, "readField">,
): Promise<Hints> {
  return {
    searchTerms,
    earlierCoding: earlierCoding && parseCoding(await readField(earlierCoding.field), earlierCoding),
    priorScores: scoreField ? Float64Array.from(await readField(scoreField), parseScore) : undefined,
  };
}

interface PopulationOptions {
  plan: Plan;
  groupBy: string | null;
  hints: HintSources;
  /** Both as they were when the count started: later instructions steer nothing. */
  question?: string;
  instructions?: string;
  source: DocumentSource;
  /** A validation needs it: each document's pile, as an index into the plan's piles. */
  piles?: Uint8Array | null;
}

/** False when a round would be the same without the documents, so that it need not wait for them to load. */
export function needsDocuments(
  { plan, groupBy, hints }: Pick<PopulationOptions, "plan" | "groupBy" | "hints">,
  examples: readonly Example[],
): boolean {
  const { scoring } = getMethodVersion(plan);
  if (groupBy !== null || plan.validation) return true;
  return scoring !== null && (hasHints(hints) || SCORERS[scoring.scorer].canScore(examples));
}

/** The worker, the simulator and the verifier all build a population here, so that they reach the same strata. */
export async function buildPopulation(options: PopulationOptions): Promise<Population> {
  const { plan, groupBy, question, instructions, source } = options;
  const { size } = source;
  const { scoring } = getMethodVersion(plan);
  const groups = groupBy === null ? undefined : groupByValue(await source.readField(groupBy));
  const piles = plan.validation && requirePiles(plan, options.piles);
  if (scoring === null) return { size, groups, piles, scorer: () => null };
  const corpus = await source.readCorpus(scoring.features);
  // They need no labels, so the first scored round need not wait for them.
  if (plan.settings.scorer !== "naive-bayes") getTopics(corpus);
  const hints = await readHints(options.hints, source);
  const { searchQueries } = options.hints;
  if (searchQueries?.length) {
    if (!source.countMatches) throw new Error("These documents cannot be searched for the hints.");
    hints.queryMatches = await source.countMatches(searchQueries);
  }
  const scorer = SCORERS[scoring.scorer].create({
    corpus,
    settings: plan.settings,
    hints,
    question,
    instructions,
    piles,
  });
  return { size, groups, piles, scorer, textless: corpus.textless };
}
