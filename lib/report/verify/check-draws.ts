import { drawRound } from "@/lib/sampling/draw-round";
import { commitToSeed } from "@/lib/sampling/random";
import { chooseSecondReviews } from "@/lib/sampling/second-review";
import { formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import type { RecordedRound } from "@/lib/record/history";
import { capitalize, type Evidence, type Finding, nameDocument, nameDraw, SEED_IS_SECRET } from "./check";
import { findDifference } from "./find-difference";

export function checkSeed({ bundle, history: { started, finished } }: Evidence): Finding {
  if (!finished) return { skipped: SEED_IS_SECRET };
  const seeds = {
    [PATHS.seed]: bundle.readBytes(PATHS.seed).toString(),
    "the audit log": finished.data.seed,
  };
  return {
    problems: Object.entries(seeds)
      .filter(([, seed]) => commitToSeed(seed) !== started.data.seedHash)
      .map(
        ([place]) =>
          `The seed in ${place} was altered: it does not have the hash that was logged before the first draw.`,
      ),
    confirmed: "It has the hash that was logged before the first draw.",
  };
}

function redraw(evidence: Evidence, round: RecordedRound, seed: string): string[] {
  const { number, draws, strata, sampleSize } = round;
  const membership = evidence.bundle.readBytes(PATHS.membership(number));
  const sum = (key: "size" | "sampleSize"): number =>
    strata.reduce((total, stratum) => total + stratum[key], 0);
  if (sum("size") > membership.length || sum("sampleSize") > draws.length || sampleSize !== draws.length) {
    return [`Round ${number} cannot be drawn again: its sizes do not add up.`];
  }
  const share = evidence.history.started.data.secondReviewShare;
  const secondReviews = chooseSecondReviews({ seed, round: number, draws: draws.length, share });
  const redrawn = drawRound({ ...round, membership }, seed);
  const problems = draws.flatMap((draw, at) => {
    const { index, stratum, probability } = redrawn[at];
    if (draw.index !== index) {
      return [
        `Draw ${draw.number} is recorded as document ${nameDocument(evidence, draw.index)}, but the seed draws ${nameDocument(evidence, index)}.`,
      ];
    }
    const difference = findDifference(
      { stratum: draw.stratum + 1, probability: draw.probability, secondReview: draw.secondReview },
      { stratum: stratum + 1, probability, secondReview: secondReviews[at] },
    );
    return difference
      ? [
          `${capitalize(nameDraw(evidence, draw))}: ${difference.field} is recorded as ${difference.found}, but the seed gives ${difference.expected}.`,
        ]
      : [];
  });
  const isOtherSample = problems.length > Math.max(3, draws.length / 2);
  return isOtherSample
    ? [
        `The seed does not give round ${number}'s sample: ${problems.length} of its ${draws.length} draws differ.`,
      ]
    : problems;
}

export function checkDraws(evidence: Evidence): Finding {
  const { finished, rounds, draws } = evidence.history;
  if (!finished) return { skipped: SEED_IS_SECRET };
  return {
    problems: rounds.flatMap((round) => {
      try {
        return redraw(evidence, round, finished.data.seed);
      } catch (error) {
        return [`Round ${round.number} cannot be drawn again. ${(error as Error).message}`];
      }
    }),
    confirmed: `Drawing again from the seed gives the same ${formatQuantity(draws.length, "document")}, in the same order, with the same probabilities and second reviews.`,
  };
}
