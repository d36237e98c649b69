import { allocateSample } from "../allocate-sample";
import { ALREADY_DRAWN, type DesignInput, type RoundDesign } from "../design";

/**
 * Draws more from the strata of the first estimation round, in its proportions. No label affects the sizes,
 * so the rounds pool into one larger sample of the same design.
 */
export function continueEstimation({ state, lastMembership }: DesignInput, sampleSize: number): RoundDesign {
  const rounds = state.rounds.filter(({ role }) => role === "estimation");
  const [first, last] = [rounds[0], rounds[rounds.length - 1]];
  if (!lastMembership) throw new RangeError(`The count cannot go on without round ${last.number}'s strata.`);

  const membership = Uint8Array.from(lastMembership);
  const sizes = last.strata.map(({ size }) => size);
  for (const { index, stratum } of last.draws) {
    membership[index] = ALREADY_DRAWN;
    sizes[stratum]--;
  }
  const shares = first.strata.map((stratum) => stratum.sampleSize);
  const total = first.selection === "stratified" ? sampleSize : 0;
  const parts = allocateSample({ sizes, shares, total, minimum: 0 });
  return {
    number: last.number + 1,
    role: "estimation",
    selection: first.selection,
    sampleSize,
    strata: first.strata.map((stratum, at) => ({ ...stratum, size: sizes[at], sampleSize: parts[at] })),
    trainedOn: [],
    membership,
  };
}
