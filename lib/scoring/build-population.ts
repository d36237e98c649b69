import type { Example, Plan, Population } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { groupByValue } from "@/lib/sampling/groups";
import type { Corpus } from "./corpus";
import type { HintSources } from "./hint-sources";
import type { Hints } from "./hints";
import { createScorer } from "./scorer";
import { getTopics } from "./topics";

/** A count's documents in population order, from the database or from files. */
export interface DocumentSource {
  size: number;
  /** Called only for a method that uses a scorer. */
  readCorpus: () => Promise<Corpus> | Corpus;
  readField: (field: string) => Promise<(string | null)[]>;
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
  source: DocumentSource;
}

/** The worker and the verifier both build a count's population here, so that they reach the same strata. */
export async function buildPopulation({
  plan,
  groupBy,
  hints,
  source,
}: PopulationOptions): Promise<Population> {
  const { size } = source;
  const groups = groupBy === null ? undefined : groupByValue(await source.readField(groupBy));
  if (!METHODS[plan.method].usesScorer) return { size, groups, scorer: () => null };
  const corpus = await source.readCorpus();
  // They need no labels, so the first scored round need not wait for them.
  if (plan.settings.scorer !== "naive-bayes") getTopics(corpus);
  const scorer = createScorer({
    corpus,
    settings: plan.settings,
    hints: await readHints(hints, source),
  });
  return { size, groups, scorer };
}
