/** A validation's partition of its population. This file is safe to import in the browser. */
import type { CountState, Plan } from "../design";

/** The produced pile's place among a plan's piles. Every other pile is withheld. */
export const PRODUCED = 0;
export const MOST_WITHHELD_PILES = 7;

/** A pile's draws so far. */
export interface PileTally {
  size: number;
  drawn: number;
  /** The draws that have a call, and of those, the ones called relevant and "cannot review". */
  reviewed: number;
  relevant: number;
  unreviewable: number;
}

/** In the order of the plan's piles; empty for a plain count. */
export function tallyPiles({ plan, rounds }: Pick<CountState, "plan" | "rounds">): PileTally[] {
  if (!plan.validation) return [];
  const none = { drawn: 0, reviewed: 0, relevant: 0, unreviewable: 0 };
  const tallies = plan.validation.piles.map(({ size }) => ({ size, ...none }));
  for (const { strata, draws } of rounds) {
    for (const { stratum, outcome } of draws) {
      const tally = tallies[strata[stratum].pile ?? PRODUCED];
      tally.drawn++;
      if (outcome !== null) tally.reviewed++;
      if (outcome === "relevant") tally.relevant++;
      if (outcome === "cannot_review") tally.unreviewable++;
    }
  }
  return tallies;
}

/** Each drawn object's pile, by its index in the population. */
export function mapDrawnPiles({ rounds }: Pick<CountState, "rounds">): Map<number, number> {
  return new Map(
    rounds.flatMap(({ strata, draws }) =>
      draws.map(({ index, stratum }) => [index, strata[stratum].pile ?? PRODUCED] as const),
    ),
  );
}

/** The documents in each of `count` piles. */
export function sizePiles(piles: Uint8Array, count: number): number[] {
  const sizes = new Uint32Array(256);
  for (let index = 0; index < piles.length; index++) sizes[piles[index]]++;
  return [...sizes.subarray(0, count)];
}

/** The documents' piles, if they are the ones that the plan describes. */
export function requirePiles({ validation }: Plan, piles: Uint8Array | null | undefined): Uint8Array {
  if (!validation || !piles) throw new RangeError("A validation needs each document's pile.");
  const planned = validation.piles.map(({ size }) => size);
  const sizes = sizePiles(piles, planned.length);
  const total = planned.reduce((documents, size) => documents + size, 0);
  if (piles.length !== total || sizes.some((size, pile) => size !== planned[pile])) {
    throw new RangeError(
      `The piles hold ${sizes.join(", ")} documents, but the plan says ${planned.join(", ")}.`,
    );
  }
  return piles;
}
