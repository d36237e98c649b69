import { z } from "zod";
import type { Figure } from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import type { ValidationResult } from "@/lib/sampling/validation";
import type { CombinedTotal } from "@/lib/record/continuation";
import { PATHS } from "../bundle/format";
import { type Bundle, conform, listEarlierFiles, openBundle } from "../bundle/open-bundle";
import { pickFigures } from "@/lib/record/count-result";
import { readHistory, type Status } from "@/lib/record/history";
import { contextSchema } from "../context";
import { listNotes } from "../model/notes";
import type { Note } from "../model/notes/note";
import { listChain, type Study, studyCount } from "../model/study";
import type { Edition } from "../record";
import type { Evidence, Finding } from "./check";
import { checkChain } from "./check-chain";
import { checkChecks } from "./check-checks";
import { checkCourse } from "./check-course";
import { checkDocuments, type DocumentReader } from "./check-documents";
import { checkDraws, checkSeed } from "./check-draws";
import { checkEarlier, type Earlier } from "./check-earlier";
import { checkFiles, checkFingerprint } from "./check-files";
import { checkMeasures, checkPiles } from "./check-piles";
import { checkCompletion, checkResult } from "./check-result";
import { checkSources } from "./check-sources";
import { checkStrata } from "./check-strata";
import { checkPopulation, checkTables } from "./check-tables";
import { checkDesigns } from "./replay-designs";

export interface CheckResult {
  id: string;
  status: "passed" | "failed" | "not_checked";
  /** What was confirmed, why it could not be checked, or each fault. */
  messages: string[];
}

/** What `verify --json` prints. */
export interface Verification {
  /** "incomplete": nothing failed, but the count is not final, or the documents could not be used. */
  verdict: "verified" | "failed" | "incomplete";
  fingerprint: string;
  formatVersion: number;
  edition: Edition;
  /** As the bundle states it; null if its audit log cannot be read. */
  count: {
    id: string;
    question: string;
    status: Status;
    method: string;
    methodVersion: number;
    populationSize: number;
    confidence: number;
    simulatedDecisions: number;
    result: Pick<Estimate, "estimate" | "lower" | "upper" | "interval"> | null;
    /** The result before the checks corrected it; null unless they did. */
    beforeChecks: Figure | null;
    /** From the first call ever made on each draw. */
    onFirstCalls: Figure | null;
    /** Null unless the count was stopped or extended by hand. */
    atAnyStop: Figure | null;
    /** How many draws are marked "cannot review". */
    cannotReview: number;
    /** Of a final validation. */
    validation: ValidationResult | null;
    /** The counts that it continues, oldest first, and once it is final their total with it. */
    continues: string[];
    total: CombinedTotal | null;
  } | null;
  /** What was done to the count or left out of it. None of it is a fault of the bundle. */
  notes: Note[];
  checks: CheckResult[];
}

export interface VerifyOptions {
  /** The fingerprint that the report prints. */
  fingerprint?: string;
  readDocuments?: DocumentReader;
}

const CHECKS: Record<string, (evidence: Evidence) => Finding> = {
  chain: checkChain,
  order: checkCourse,
  tables: checkTables,
  population: checkPopulation,
  seed: checkSeed,
  strata: checkStrata,
  design: checkDesigns,
  draws: checkDraws,
  completion: checkCompletion,
  result: checkResult,
};

/** A check that cannot even run on what the bundle holds has failed. */
async function run(id: string, check: () => Finding | Promise<Finding>): Promise<CheckResult> {
  try {
    const finding = await check();
    if ("skipped" in finding) return { id, status: "not_checked", messages: [finding.skipped] };
    const { problems, confirmed } = finding;
    return problems.length > 0
      ? { id, status: "failed", messages: problems }
      : { id, status: "passed", messages: [confirmed] };
  } catch (error) {
    const message =
      error instanceof TypeError
        ? "The bundle's parts do not fit together well enough to check this."
        : (error as Error).message;
    return { id, status: "failed", messages: [message] };
  }
}

function gatherEvidence(bundle: Bundle): Evidence | Error {
  try {
    const events = bundle.readEvents();
    const population = conform(bundle.readLines(PATHS.population), z.array(z.string()), PATHS.population);
    const history = readHistory(events);
    const piles = history.started.data.validation ? bundle.readBytes(PATHS.piles) : null;
    return { bundle, events, history, population, piles };
  } catch (error) {
    return error as Error;
  }
}

/** A bundle that cannot be studied fails, or it would be verified with its notes missing. */
function studyBundle(
  { bundle, events }: Evidence,
  earlier: Study | undefined,
): { study: Study; notes: Note[] } {
  const study = studyCount(
    events,
    conform(bundle.readJson(PATHS.context), contextSchema, PATHS.context),
    earlier,
  );
  return { study, notes: listNotes(study) };
}

function describeCount({ bundle, history }: Evidence, study: Study | undefined): Verification["count"] {
  const { started, finished, status, plan, populationSize, decisions } = history;
  const result = finished && (study?.result ?? finished.data.result);
  return {
    id: bundle.manifest.countId,
    question: started.data.question,
    status,
    method: plan.method,
    methodVersion: plan.version,
    populationSize,
    confidence: plan.confidence,
    simulatedDecisions: (study
      ? listChain(study).flatMap((each) => each.history.decisions)
      : decisions
    ).filter(({ simulated }) => simulated).length,
    result: result
      ? { estimate: result.estimate, lower: result.lower, upper: result.upper, interval: result.interval }
      : null,
    beforeChecks: pickFigures(study?.checks?.isApplied ? study.asCalled : null),
    onFirstCalls: pickFigures(study?.onFirstCalls),
    atAnyStop: pickFigures(study?.atAnyStop),
    cannotReview: history.draws.filter(({ outcome }) => outcome === "cannot_review").length,
    validation: finished?.data.result.validation ?? null,
    continues: started.data.continues?.map(({ countId }) => countId) ?? [],
    total: finished && (study?.total ?? null),
  };
}

interface Examination {
  checks: CheckResult[];
  /** The count's evidence, and then that of each count before it. Empty if its log cannot be read. */
  chain: Evidence[];
  studied?: ReturnType<typeof studyBundle>;
}

async function examineEarlier({ files }: Bundle): Promise<Earlier & Pick<Examination, "studied">> {
  const earlier = listEarlierFiles(files);
  if (!earlier.has(PATHS.manifest)) return { faults: [], chain: [] };
  const { checks, ...found } = await examine(openBundle(earlier), {});
  return {
    ...found,
    faults: checks.flatMap(({ status, messages }) => (status === "failed" ? messages : [])),
  };
}

async function examine(bundle: Bundle, options: VerifyOptions): Promise<Examination> {
  const evidence = gatherEvidence(bundle);
  const checks: CheckResult[] = [];
  const check = async (...what: Parameters<typeof run>): Promise<unknown> => checks.push(await run(...what));
  await check("fingerprint", () => checkFingerprint(bundle, options.fingerprint));
  await check("files", () => checkFiles(bundle));
  if (evidence instanceof Error) {
    checks.push({
      id: "contents",
      status: "failed",
      messages: [`${evidence.message} Nothing more could be checked.`],
    });
    return { checks, chain: [] };
  }

  const { plan, ...started } = evidence.history.started.data;
  getDesign(plan);
  for (const [id, each] of Object.entries(CHECKS)) await check(id, () => each(evidence));
  if (started.checks) await check("checks", () => checkChecks(evidence));
  if (started.validation || plan.validation) {
    await check("piles", () => checkPiles(evidence));
    await check("measures", () => checkMeasures(evidence));
  }
  let earlier: Awaited<ReturnType<typeof examineEarlier>> | undefined;
  if (started.continues)
    await check("earlier", async () => checkEarlier(evidence, (earlier = await examineEarlier(bundle))));
  let studied: Examination["studied"];
  await check("sources", () => {
    studied = studyBundle(evidence, earlier?.studied?.study);
    return checkSources(studied.study, bundle.manifest);
  });
  await check("documents", () => checkDocuments(evidence, options.readDocuments));
  return { checks, chain: [evidence, ...(earlier?.chain ?? [])], studied };
}

/** Runs every check, whatever the others find. Throws only for what is no bundle, or needs a later release. */
export async function verifyBundle(
  files: ReadonlyMap<string, Buffer>,
  options: VerifyOptions = {},
): Promise<Verification> {
  const bundle = openBundle(files);
  const { checks, chain, studied } = await examine(bundle, options);
  const isOptional = (id: string): boolean =>
    id === "fingerprint" || (id === "documents" && !options.readDocuments);
  const isIncomplete = checks.some(({ id, status }) => status === "not_checked" && !isOptional(id));
  return {
    verdict: checks.some(({ status }) => status === "failed")
      ? "failed"
      : isIncomplete
        ? "incomplete"
        : "verified",
    fingerprint: bundle.fingerprint,
    formatVersion: bundle.manifest.version,
    edition: bundle.manifest.edition,
    count: chain.length > 0 ? describeCount(chain[0], studied?.study) : null,
    notes: studied?.notes ?? [],
    checks,
  };
}
