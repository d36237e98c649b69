import { Command, InvalidArgumentError, Option } from "commander";

import type { Plan, Precision } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { createPlan, getMethodVersion } from "@/lib/sampling/methods";
import { checkPlan } from "@/lib/sampling/check-plan";
import {
  METHOD_NAMES,
  type MethodName,
  type MethodSettings,
  methodSettingsSchema,
  STRATIFIER_NAMES,
} from "@/lib/sampling/settings";
import { buildPopulation } from "@/lib/scoring/build-population";
import type { HintSources } from "@/lib/scoring/hint-sources";
import { querySchema } from "@/lib/search/query-schema";
import { withErrorsAndChecks } from "@/lib/simulation/checks/check-count";
import { CHECK_OPTIONS, type CheckFlags, refuseUncheckable } from "@/lib/simulation/checks/flags";
import { describeSimulation } from "@/lib/simulation/describe-simulation";
import { LENGTH_FIELD, readLabelled } from "@/lib/simulation/read-labelled";
import { runCountWithTeam } from "@/lib/simulation/review-team";
import { simulate } from "@/lib/simulation/simulate";
import {
  checkValidationFlags,
  ID_FIELD,
  readValidationFlags,
  VALIDATION_OPTIONS,
  type ValidationFlags,
} from "@/lib/simulation/validation/flags";
import { formatInteger, formatQuantity } from "@/lib/text/format";

interface Flags extends MethodSettings, CheckFlags, ValidationFlags {
  label: string;
  method: MethodName;
  methodVersion?: number;
  question?: string;
  instructions?: string;
  budget: number;
  runs: number;
  seed: string;
  json?: boolean;
  confidence: number;
  margin?: Precision;
  groupBy?: string;
  searchTerm?: string[];
  searchQuery?: string[];
  codingField?: string;
  scoreField?: string;
  reviewers?: number;
  slowdown?: number;
}

const { shape } = methodSettingsSchema;

export const command = new Command("simulate")
  .description("repeat a count on labelled documents, and measure its bias, gain, coverage and width")
  .argument("<file>", 'JSON Lines of {"text", "labels": [...]}, gzipped or not')
  .requiredOption("--label <label>", "a document is relevant when its labels hold this one")
  .addOption(new Option("--method <method>", "the sampling method").choices(METHOD_NAMES).default("adaptive"))
  .option("--method-version <number>", "the method's version (default: the newest)", wholeNumber(1000))
  .option("--question <text>", "the count's question, which steers the draw from version 2")
  .option("--instructions <text>", "the reviewers' instructions, which steer it too")
  .option("--budget <reviews>", "reviews in each run; with --margin, the cap", wholeNumber(1e9), 600)
  .option("--runs <runs>", "how many times to repeat the count", wholeNumber(1e6), 100)
  .option("--seed <seed>", "any text; the same seed gives the same runs", "1")
  .option("--json", "print every run as JSON, in place of the summary")
  .option("--confidence <level>", "the confidence level, such as 0.9 or 90%", parseLevel, 0.95)
  .option("--margin <margin>", "stop at this margin: documents (150) or relative (10%)", parseMargin)
  .optionsGroup("Method settings:")
  .option("--strata <number>", "the most strata in a round", parseNumber)
  .addOption(new Option("--scorer <scorer>", "the text scorer").choices(shape.scorer.unwrap().options))
  .addOption(new Option("--stratifier <name>", "how lss cuts its strata").choices(STRATIFIER_NAMES))
  .option("--epsilon <number>", "the spacing of a stratifier's candidate boundaries", parseNumber)
  .option("--min-stratum-size <documents>", "the fewest documents in a stratum", parseNumber)
  .option("--min-pilot-size <documents>", "the fewest pilot documents in a stratum", parseNumber)
  .option("--training-share <share>", "the share of the budget that trains the scorer", parseNumber)
  .option("--pilot-share <share>", "the share of the budget for the pilot", parseNumber)
  .option("--uncertainty-sampling", "add one step of uncertainty sampling to the training")
  .option("--probability-floor <number>", "the least relative chance of selection in lws", parseNumber)
  .addOption(new Option("--interval <kind>", "the kind of interval").choices(shape.interval.unwrap().options))
  .option("--unguarded", "run the paper's method without the guards, for comparison")
  .option(
    "--group-by <field>",
    `the field whose values are the strata of ssp and ssn (default: ${LENGTH_FIELD})`,
  )
  .optionsGroup("Hints:")
  .option("--search-term <term>", "a search term; repeat for more", (term, terms: string[] = []) => [
    ...terms,
    term,
  ])
  .option(
    "--search-query <query>",
    "a search with AND, OR, NOT, phrases, * or w/5; repeat for more",
    addQuery,
  )
  .option("--coding-field <field>", "a field with earlier coding: true or false")
  .option("--score-field <field>", "a field with another tool's score")
  .optionsGroup("Reviewers:")
  .option("--reviewers <number>", "reviewers who work at once and finish out of order", wholeNumber(1000))
  .option("--slowdown <factor>", "how many times longer a relevant document takes them", parsePositive)
  .action(run);
for (const option of CHECK_OPTIONS) command.addOption(option);
command.optionsGroup("Validating a review:");
for (const option of VALIDATION_OPTIONS) command.addOption(option);

async function run(file: string, flags: Flags): Promise<void> {
  const unpiled = readPlan(flags);
  refuseUncheckable(unpiled, flags);
  checkValidationFlags(unpiled, flags);
  const { label, codingField, scoreField, question, instructions, runs, seed } = flags;
  const groupBy = METHODS[unpiled.method].needsGroups ? (flags.groupBy ?? LENGTH_FIELD) : null;
  const idField = flags.produced === undefined ? null : ID_FIELD;
  const fields = [groupBy, codingField, scoreField, idField].filter((field) => typeof field === "string");
  const source = await readLabelled(
    file,
    fields,
    getMethodVersion(unpiled).scoring?.features,
    flags.searchQuery,
  );
  const { plan, piles } = await readValidationFlags(unpiled, flags, source);
  checkPlan(plan, source.size);
  const relevant = source.labels.map((labels) => labels.includes(label));
  console.error(`Read ${formatQuantity(source.size, "document")}.`);
  if (!relevant.includes(true))
    console.error(`warning: no document has the label "${label}", so the true count is 0.`);
  if (!METHODS[plan.method].hasInterval)
    console.error(`warning: ${plan.method} has no interval and no guarantee.`);

  const team = { reviewers: flags.reviewers ?? 1, slowdown: flags.slowdown ?? 1 };
  const simulation = simulate({
    plan,
    population: await buildPopulation({
      plan,
      groupBy,
      hints: readHintSources(flags),
      question,
      instructions,
      source,
      piles,
    }),
    predicate: (index) => relevant[index],
    runs,
    seed,
    carryOut: withErrorsAndChecks(
      flags,
      (flags.reviewers ?? flags.slowdown) ? (count) => runCountWithTeam(count, team) : undefined,
    ),
    onProgress(done) {
      if (done % Math.ceil(runs / 10) === 0 || done === runs) {
        console.error(`Run ${formatInteger(done)} of ${formatInteger(runs)}`);
      }
    },
  });
  console.log(flags.json ? JSON.stringify(simulation) : describeSimulation(simulation, plan));
}

function readPlan(flags: Flags): Plan {
  const { method, budget, confidence, margin } = flags;
  const settings = Object.fromEntries(Object.entries(flags).filter(([name]) => name in shape));
  return createPlan({
    method,
    version: flags.methodVersion,
    budget,
    confidence,
    precision: margin,
    settings,
  });
}

function readHintSources({ searchTerm, searchQuery, codingField, scoreField }: Flags): HintSources {
  const calls = { relevant: ["true", "yes", "1"], notRelevant: ["false", "no", "0"] };
  return {
    searchTerms: searchTerm,
    searchQueries: searchQuery,
    earlierCoding: codingField === undefined ? undefined : { field: codingField, ...calls },
    scoreField,
  };
}

function addQuery(query: string, queries: string[] = []): string[] {
  const { error } = querySchema.safeParse(query);
  if (error) throw new InvalidArgumentError(error.issues[0].message);
  return [...queries, query];
}

function parseNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("Give a number.");
  return value;
}

function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError("Give a number above 0.");
  return value;
}

function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from 1 to ${formatInteger(most)}.`);
  };
}

function parseLevel(text: string): number {
  const value = parsePositive(text.replace(/%$/, ""));
  return text.endsWith("%") || value >= 50 ? value / 100 : value;
}

function parseMargin(text: string): Precision {
  const value = parsePositive(text.replace(/%$/, ""));
  if (text.endsWith("%")) return { kind: "relative", margin: value / 100 };
  if (value < 1) throw new InvalidArgumentError("Give at least 1 document, or a percentage such as 10%.");
  return { kind: "documents", margin: value };
}
