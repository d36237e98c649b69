import { canonicalJson, sha256 } from "@/lib/record/chain";
import type { RecordedRound } from "@/lib/record/history";
import { ALREADY_DRAWN, type Validation } from "@/lib/sampling/design";
import { measureValidation, sizePiles } from "@/lib/sampling/validation";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { describePileRule } from "@/lib/text/pile-rules";
import { PATHS } from "../bundle/format";
import { findCorrection } from "../model/study-checks";
import { writeShare, writeTarget } from "../model/validation/wording";
import { type Evidence, type Finding, nameDocument } from "./check";
import { findDifference } from "./find-difference";
import { readPileRules } from "./replay-pile-rules";

function namePile({ piles }: Validation, pile: number | undefined): string {
  return pile !== undefined && piles[pile] ? JSON.stringify(piles[pile].name) : "no pile of the plan";
}

/** One fault a round is enough, since a moved document is misplaced in every round. */
function findStray(evidence: Evidence, { number, strata }: RecordedRound, piles: Uint8Array): string[] {
  const plan = evidence.history.plan.validation!;
  const membership = evidence.bundle.readBytes(PATHS.membership(number));
  const stray = membership.findIndex(
    (at, index) => at !== ALREADY_DRAWN && strata[at]?.pile !== piles[index],
  );
  if (stray < 0) return [];
  return [
    `Stratum ${membership[stray] + 1} of round ${number} does not lie in one pile: it is of ${namePile(plan, strata[membership[stray]]?.pile)}, but holds document ${nameDocument(evidence, stray)} of ${namePile(plan, piles[stray])}.`,
  ];
}

function compareRules(evidence: Evidence): string[] {
  const { piles, rulesHash } = evidence.history.started.data.validation!;
  const rules = readPileRules(evidence);
  if (!rules) return [];
  if (sha256(canonicalJson(evidence.bundle.readJson(PATHS.pileRules))) !== rulesHash)
    return ["The piles' rules were altered: they do not have the hash that was logged at the start."];
  return rules.flatMap((rule, pile) => {
    // A later release may word a definition otherwise, but it names the same field.
    const isTold = !("field" in rule) || piles[pile]?.definition.includes(rule.field);
    return isTold
      ? []
      : `The logged definition of pile ${pile + 1} is not that of its rule: ${describePileRule(rule)}.`;
  });
}

/** For a validation, or a count that half claims to be one. */
export function checkPiles(evidence: Evidence): Finding {
  const { history, population, piles } = evidence;
  const { plan, validation: start } = history.started.data;
  if (!plan.validation || !start || !piles)
    return {
      problems: ["The first event has a validation's plan or its piles, but not both."],
      confirmed: "",
    };
  const { target, plannedReviews } = plan.validation;
  const outline = (each: Pick<Validation, "piles" | "target">): object => ({
    target: each.target,
    piles: each.piles.map(({ name, size }) => ({ name, size })),
  });
  const difference = findDifference(outline(plan.validation), outline(start));
  const sizes = sizePiles(piles, plan.validation.piles.length);
  const problems = [
    sha256(piles) !== start.pilesHash &&
      "The documents' piles were altered: they do not have the hash that was logged at the start.",
    piles.length !== population.length && `${PATHS.piles} does not cover the population.`,
    difference &&
      `The first event was altered: ${difference.field} is ${difference.found} in its plan, but ${difference.expected} beside it.`,
    plannedReviews !== plan.budget &&
      `The verdict is set for ${formatQuantity(plannedReviews, "review")}, but the first plan had ${formatInteger(plan.budget)}.`,
    ...plan.validation.piles.map(
      ({ name, size }, pile) =>
        sizes[pile] !== size &&
        `The pile ${JSON.stringify(name)} has ${formatQuantity(sizes[pile], "document")}, but the plan gives it ${formatInteger(size)}.`,
    ),
    ...history.rounds.flatMap((round) => findStray(evidence, round, piles)),
    ...compareRules(evidence),
  ].filter((problem) => typeof problem === "string");
  return {
    problems,
    confirmed:
      `Each document is in the pile that was logged before the first draw, ${formatInteger(sizes[0])} of them produced, and every stratum lies in one pile. ` +
      (target === null ? "No target was set." : `The target of ${writeTarget(target)} was logged then too.`),
  };
}

export function checkMeasures({ events, history }: Evidence): Finding {
  if (!history.finished) return { skipped: "The validation is not final, so it has no result." };
  const measures = measureValidation(history, findCorrection(events, history));
  if (!measures) return { problems: ["The decisions are too few for a recall."], confirmed: "" };
  const difference = findDifference(history.finished.data.result.validation ?? {}, measures);
  const recall = measures.recall ? `a recall of ${writeShare(measures.recall)}` : "no relevant document";
  return {
    problems: difference
      ? [
          `The measures do not follow from the piles and decisions: ${difference.field.replace(/^the (lower|upper)/, "the $1 end")} is recorded as ${difference.found}, but they give ${difference.expected}.`,
        ]
      : [],
    confirmed: `The piles and decisions give ${recall}, and the same precision, elusion, richness${measures.verdict ? ", verdict" : ""} and missed documents as recorded.`,
  };
}
