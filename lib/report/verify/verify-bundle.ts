import { z } from "zod";
import type { Figure } from "@/lib/sampling/checks";
import type { Estimate } from "@/lib/sampling/design";
import { getDesign } from "@/lib/sampling/methods";
import { PATHS } from "../bundle/format";
import { type Bundle, conform, openBundle } from "../bundle/open-bundle";
import { pickFigures } from "@/lib/record/count-result";
import { readHistory, type Status } from "@/lib/record/history";
import { contextSchema } from "../context";
import { listNotes } from "../model/notes";
import type { Note } from "../model/notes/note";
import { type Study, studyCount } from "../model/study";
import type { Edition } from "../record";
import type { Evidence, Finding } from "./check";
import { checkChain } from "./check-chain";
import { checkChecks } from "./check-checks";
import { checkCourse } from "./check-course";
import { checkDocuments, type DocumentReader } from "./check-documents";
import { checkDraws, checkSeed } from "./check-draws";
import { checkFiles, checkFingerprint } from "./check-files";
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
    return { bundle, events, history: readHistory(events), population };
  } catch (error) {
    return error as Error;
  }
}

/** A bundle that cannot be studied fails, or it would be verified with its notes missing. */
function studyBundle({ bundle, events }: Evidence): { study: Study; notes: Note[] } {
  const study = studyCount(events, conform(bundle.readJson(PATHS.context), contextSchema, PATHS.context));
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
    simulatedDecisions: decisions.filter(({ simulated }) => simulated).length,
    result: result
      ? { estimate: result.estimate, lower: result.lower, upper: result.upper, interval: result.interval }
      : null,
    beforeChecks: pickFigures(study?.checks?.isApplied ? study.asCalled : null),
    onFirstCalls: pickFigures(study?.onFirstCalls),
    atAnyStop: pickFigures(study?.atAnyStop),
  };
}

/** Runs every check, whatever the others find. Throws only for what is no bundle, or needs a later release. */
export async function verifyBundle(
  files: ReadonlyMap<string, Buffer>,
  options: VerifyOptions = {},
): Promise<Verification> {
  const bundle = openBundle(files);
  const evidence = gatherEvidence(bundle);
  const checks = [
    await run("fingerprint", () => checkFingerprint(bundle, options.fingerprint)),
    await run("files", () => checkFiles(bundle)),
  ];
  let studied: ReturnType<typeof studyBundle> | undefined;
  if (evidence instanceof Error) {
    checks.push({
      id: "contents",
      status: "failed",
      messages: [`${evidence.message} Nothing more could be checked.`],
    });
  } else {
    getDesign(evidence.history.plan);
    for (const [id, check] of Object.entries(CHECKS)) checks.push(await run(id, () => check(evidence)));
    const { checks: plan } = evidence.history.started.data;
    if (plan) checks.push(await run("checks", () => checkChecks(evidence)));
    checks.push(
      await run("sources", () => {
        studied = studyBundle(evidence);
        return checkSources(studied.study, bundle.manifest);
      }),
    );
    checks.push(await run("documents", () => checkDocuments(evidence, options.readDocuments)));
  }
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
    count: evidence instanceof Error ? null : describeCount(evidence, studied?.study),
    notes: studied?.notes ?? [],
    checks,
  };
}
