import { METHODS } from "@/lib/sampling/method-catalog";
import { GENERATOR_NAME } from "@/lib/sampling/random";
import type { MethodName } from "@/lib/sampling/settings";
import { formatDateTime, formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import type { Fact, Section } from "../report";
import { combinesRounds } from "../study";
import type { Subject } from "../subject";
import { writeTarget } from "../validation/wording";
import { code, describeSize, isolate, paragraph, quote } from "../wording";

const SCORER =
  "A scorer, trained on reviewers’ decisions, ranks the documents by how likely they are to be relevant.";
const SCORER_IS_HARMLESS =
  "The scorer decides no document: a poor one widens the interval and does not bias the estimate.";
const FROM_PAPER = "The method is from the paper “Learning to Sample”.";
const UNGUARANTEED = "The method is for comparison only: it may be biased, and gives no interval.";

const EXPLANATIONS: Record<MethodName, string[]> = {
  adaptive: [
    "The sample is drawn in rounds.",
    SCORER,
    "Each round cuts the documents not yet drawn into bands of score, called strata, and draws at random from every one of them; until the scorer has enough to learn from, a round is a simple random sample.",
    "Each round gives an unbiased estimate of its own, and the result is their mean, with weights that no decision affects.",
    SCORER_IS_HARMLESS,
  ],
  lss: [
    SCORER,
    "A first sample trains it. A pilot sample then sets the bands of score, called strata, and how many to draw from each. The main sample is drawn at random within every stratum.",
    "The training and pilot documents are counted exactly, and the main sample estimates the rest.",
    SCORER_IS_HARMLESS,
    FROM_PAPER,
  ],
  srs: [
    "Documents are drawn at random from the whole population, each with the same chance and none twice. They are drawn in rounds, which pool into one sample.",
  ],
  ssp: [
    "The population is divided into strata by the value of a field. Documents are drawn at random within every stratum, in proportion to its size.",
  ],
  ssn: [
    "The population is divided into strata by the value of a field. A pilot sample, which is counted exactly, shows how mixed each stratum is. The main sample is drawn at random within every stratum, with more from the large and the mixed (Neyman allocation).",
  ],
  lws: [
    SCORER,
    "A first sample trains it, and is counted exactly. The main sample is drawn one document at a time, with a chance that rises with the score and is never nil. Des Raj’s estimator weighs each draw by the inverse of its chance.",
    SCORER_IS_HARMLESS,
    FROM_PAPER,
  ],
  qlsc: [
    "A first sample trains a classifier, and is counted exactly. The classifier calls every other document, and a simple random sample of them measures its error, which is then subtracted from its count.",
    FROM_PAPER,
  ],
  qlcc: [
    "The whole sample trains a classifier, whose calls on the other documents are counted as they stand.",
    UNGUARANTEED,
  ],
  qlac: [
    "The whole sample trains a classifier, whose count of the other documents is adjusted by its error rates.",
    UNGUARANTEED,
  ],
};

/** Version 2 of these methods starts from the question. */
const QUESTION_STEERS =
  "It starts from the words of the question and of the first instructions, which can rank them before any review, and then learns from reviewers’ decisions. The question steers the draw and never enters the estimate.";
const SECOND_SCORER = `A scorer ranks the documents by how likely they are to be relevant. ${QUESTION_STEERS}`;

const SECOND_EXPLANATIONS: Partial<Record<MethodName, string[]>> = {
  adaptive: [
    "The sample is drawn in rounds.",
    SECOND_SCORER,
    "Each round cuts the documents not yet drawn into bands of score, called strata, and draws at random from every one of them. Documents without text form a stratum of their own when there are enough of them.",
    ...EXPLANATIONS.adaptive.slice(-2),
  ],
  lss: [
    SECOND_SCORER,
    EXPLANATIONS.lss[1],
    "Each of these samples gives an unbiased estimate of its own, and the result is their mean, with weights that no decision affects and that favour the main sample.",
    SCORER_IS_HARMLESS,
    "The method builds on the paper “Learning to Sample”.",
  ],
};

const VALIDATION_EXPLANATIONS = {
  plain: [
    "Each pile has a simple random sample of its own, of a size that was fixed beforehand. The samples are drawn in rounds that keep their proportions, and each pile’s rounds pool into one sample.",
  ],
  learned: [
    "The sample is drawn in rounds.",
    "A scorer ranks the documents by how likely they are to be relevant. It starts from the question and from the review’s own calls, and then learns from the sample’s decisions. The review’s calls steer the draw and never enter the estimate.",
    "Each round cuts every pile’s documents not yet drawn into bands of score, called strata, and draws at random from every one of them. No stratum spans two piles.",
    ...EXPLANATIONS.adaptive.slice(-2),
  ],
};

function listValidation({ history: { plan } }: Subject): Fact[] {
  if (!plan.validation) return [];
  const { target, piles } = plan.validation;
  const sizes = piles.flatMap(({ name, sampleSize }) =>
    sampleSize === undefined ? [] : { text: `${isolate(name)}: ${formatInteger(sampleSize)}` },
  );
  return [
    { label: "Target", value: target === null ? "None" : `At least ${writeTarget(target)} recall` },
    ...(sizes.length > 0 ? [{ label: "Reviews from each pile", value: sizes }] : []),
  ];
}

function explainMethod({ history }: Subject): string[] {
  const { method, version, validation } = history.plan;
  if (validation) return VALIDATION_EXPLANATIONS[method === "srs" ? "plain" : "learned"];
  if (version === 1) return EXPLANATIONS[method];
  return combinesRounds(history)
    ? SECOND_EXPLANATIONS[method]!
    : [SECOND_SCORER, ...EXPLANATIONS[method].slice(1)];
}

function listPlan(subject: Subject): Fact[] {
  const { history } = subject;
  const { plan, groupBy, hintsHash, secondReviewShare, checks, earlierCalls } = history.started.data;
  const size = describeSize(plan);
  const settings = Object.entries(plan.settings)
    .map(([name, value]) => `${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}: ${value}`)
    .sort();
  const inherited = earlierCalls
    ? ` Among them were ${formatQuantity(earlierCalls.calls, "call")} from count ${earlierCalls.countId.slice(0, 8)}.`
    : "";
  const hints = hintsHash
    ? `Search terms, earlier coding or scores steered the scorer.${inherited} They do not enter the estimate.`
    : "None";
  return [
    { label: "Fixed on", value: formatDateTime(history.started.at) },
    { label: "Size of the sample", value: size[0].toUpperCase() + size.slice(1) },
    ...listValidation(subject),
    {
      label: "Confidence level",
      value: `${formatPercent(plan.confidence)}${plan.oneSided ? ", with a one-sided statement too" : ""}`,
    },
    ...(groupBy ? [{ label: "Strata", value: `By the field ${quote(groupBy)}` }] : []),
    { label: "Settings", value: settings.join("; ") || "The defaults of the method’s version" },
    ...(METHODS[plan.method].usesScorer ? [{ label: "Hints to the scorer", value: hints }] : []),
    {
      label: "Second review",
      value:
        secondReviewShare > 0
          ? `${formatPercent(secondReviewShare)} of the draws, chosen by the seed`
          : "None",
    },
    {
      label: "Checks",
      value: checks
        ? `${formatInteger(checks.size)}, chosen by the seed, by ${formatQuantity(checks.checkerIds.length, "named checker")}`
        : "None",
    },
  ];
}

export function planSection(subject: Subject): Section {
  const { started, finished, status } = subject.history;
  const withheld =
    status === "abandoned" ? "Not revealed: the count was abandoned" : "Secret until the count is final";
  return {
    id: "plan",
    title: "Plan and seed",
    blocks: [
      paragraph(...explainMethod(subject)),
      { type: "facts", facts: listPlan(subject) },
      { type: "heading", text: "The seed" },
      paragraph(
        "One seed, from the server’s random source, drives every draw. The software lets nobody choose or change it.",
        "Its hash was logged before the first draw, and the seed is revealed only once the count is final, so that anyone can then draw the same sample again.",
      ),
      {
        type: "facts",
        facts: [
          { label: "SHA-256 of the seed", value: code(started.data.seedHash) },
          { label: "Seed", value: finished ? code(finished.data.seed) : withheld },
          { label: "Generator", value: code(GENERATOR_NAME) },
        ],
      },
    ],
  };
}
