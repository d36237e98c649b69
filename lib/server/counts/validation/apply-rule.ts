import type { PileRule } from "@/lib/record/validation-start";
import { readHints } from "@/lib/scoring/build-population";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import { findMatchingIds } from "@/lib/server/search/find-matching-ids";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { matchIds } from "./match-ids";
import type { NewRule } from "./schemas";

/** The population's documents, and after them the rest of the matter's. */
export interface Candidates {
  matterId: string;
  documentIds: number[];
  externalIds: string[];
  populationSize: number;
  /** The overlay as of which their fields are read. */
  revision: number;
}

export interface AppliedRule {
  rule: PileRule;
  /** For each candidate, whether the pile takes it. */
  takes: Uint8Array;
  /** What could not be matched, in sentences that hold no id and no value. */
  notes: string[];
  unknownIds: string[];
}

interface Match extends Partial<Omit<AppliedRule, "takes">> {
  matches: Uint8Array;
}

interface RuleOptions {
  candidates: Candidates;
  /** The places in the population of the documents that no earlier rule took. */
  open: number[];
  /** What becomes of a document that the pile takes, and of one that it leaves. */
  fates: { taken: string; left: string };
}

type Options<Kind> = RuleOptions & { rule: Extract<NewRule, { kind: Kind }> };

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

function note(amount: number, noun: string, rest: string): string[] {
  return amount > 0 ? [`${formatQuantity(amount, noun)} ${rest}.`] : [];
}

function nameFate({ rule, fates }: RuleOptions & { rule: NewRule }, isMatch: boolean): string {
  return isMatch !== Boolean(rule.except) ? fates.taken : fates.left;
}

async function readField({ matterId, documentIds, revision }: Candidates, field: string): Promise<string[]> {
  const values = (await readFieldValues({ matterId, documentIds, field, revision })).map(
    (value) => value?.trim() ?? "",
  );
  if (!values.some(Boolean)) {
    refuse(`No document has a value for “${field}”. Choose another field, or add it with an overlay.`);
  }
  return values;
}

async function matchField(options: Options<"field">): Promise<Match> {
  const { rule, candidates, open } = options;
  const values = (await readField(candidates, rule.field)).map((value) => value.toLowerCase());
  const chosen = new Set(rule.values.map((value) => value.toLowerCase()));
  const present = new Set(values.slice(0, candidates.populationSize));
  const isBlankMatch = Boolean(rule.blank);
  const blanks = open.filter((place) => values[place] === "").length;
  const unused = [...chosen].filter((value) => !present.has(value)).length;
  return {
    matches: Uint8Array.from(values, (value) => Number(value === "" ? isBlankMatch : chosen.has(value))),
    notes: [
      ...note(blanks, "document", `had no value in “${rule.field}”, and ${nameFate(options, isBlankMatch)}`),
      ...note(unused, "chosen value", `of “${rule.field}” matched no document of the population`),
    ],
  };
}

async function matchScore(options: Options<"score">): Promise<Match> {
  const { rule, candidates, open } = options;
  const values = await readField(candidates, rule.field);
  // A score is read here as it is when it is a hint.
  const scores = (await readHints({ scoreField: rule.field }, { readField: async () => values }))
    .priorScores!;
  if (scores.every(Number.isNaN)) refuse(`“${rule.field}” holds no numbers. Choose another score field.`);
  const unscored = open.filter((place) => Number.isNaN(scores[place]));
  const blanks = unscored.filter((place) => values[place] === "").length;
  const ending = `in “${rule.field}”, and ${nameFate(options, false)}`;
  return {
    matches: Uint8Array.from(scores, (score) => Number(score >= rule.cutoff)),
    notes: [
      ...note(blanks, "document", `had no value ${ending}`),
      ...note(unscored.length - blanks, "document", `had something other than a number ${ending}`),
    ],
  };
}

async function matchQuery({ rule: { query }, candidates }: Options<"query">): Promise<Match> {
  const hits = new Set(
    await findMatchingIds({ matterId: candidates.matterId, query, fieldsRevision: candidates.revision }),
  );
  return { matches: Uint8Array.from(candidates.documentIds, (id) => Number(hits.has(id))) };
}

function matchList({ rule: { ids, ...rule }, candidates }: Options<"ids">): Match {
  const { matches, listed, repeated, unknown } = matchIds(ids, candidates.externalIds);
  if (listed > 0 && unknown.length === listed) {
    refuse(
      `No id on the list is that of a document in this matter. The first is “${unknown[0].slice(0, 80)}”. Give one id a line, as the documents were imported.`,
    );
  }
  const outside = matches.subarray(candidates.populationSize).filter(Boolean).length;
  const ofTheList = `of the ${formatInteger(listed)} on the list`;
  return {
    matches,
    rule: { ...rule, listed },
    unknownIds: unknown,
    notes: [
      ...note(unknown.length, "id", `${ofTheList} matched no document of the matter`),
      ...note(outside, "id", `${ofTheList} lay outside the population`),
      ...note(repeated, "line", "of the list repeated an id, which counts once"),
    ],
  };
}

function match(rule: NewRule, options: RuleOptions): Promise<Match> | Match {
  switch (rule.kind) {
    case "field":
      return matchField({ ...options, rule });
    case "score":
      return matchScore({ ...options, rule });
    case "query":
      return matchQuery({ ...options, rule });
    case "ids":
      return matchList({ ...options, rule });
  }
}

/** Which documents a rule gives to its pile, with the exact account of what it could not read or find. */
export async function applyRule(rule: NewRule, options: RuleOptions): Promise<AppliedRule> {
  const { matches, ...account } = await match(rule, options);
  const takes = rule.except ? matches.map((isMatch) => 1 - isMatch) : matches;
  return { rule: rule as PileRule, takes, notes: [], unknownIds: [], ...account };
}
