/** Turns a count's plan into a validation's. This file is safe to import in the browser. */
import { allocateSample, sum } from "../allocate-sample";
import type { Pile, Plan, Validation } from "../design";
import { PlanError } from "../plan-error";
import { MOST_WITHHELD_PILES, PRODUCED } from "./piles";

export const VALIDATION_VERSION = 1;
/** A single review tells nothing of a pile's spread. */
export const FEWEST_A_PILE = 2;
const PRODUCED_SHARE = 1 / 6;

export type ValidationOptions = Pick<Validation, "piles"> & Partial<Validation>;

/** Throws PlanError. A plain random sample's first budget is the sum of its piles' sample sizes. */
export function planValidation(plan: Plan, options: ValidationOptions): Plan {
  const { version = VALIDATION_VERSION, target = null } = options;
  checkPiles(options.piles);
  checkOptions(plan, target);
  const isPlain = plan.method === "srs";
  const piles = isPlain ? sizeSamples(options.piles, plan.budget) : refuseSampleSizes(options.piles);
  const typed = sum(piles.map(({ sampleSize = 0 }) => sampleSize));
  const budget = isPlain && options.plannedReviews === undefined ? typed : plan.budget;
  checkBudget(piles, budget);
  const validation = { version, piles, target, plannedReviews: options.plannedReviews ?? budget };
  return { ...plan, budget, validation };
}

/** A plain random sample's sizes, to suggest: a sixth from the produced pile, and the rest by the piles' sizes. */
export function proposeSampleSizes(sizes: readonly number[], budget: number): number[] {
  const withheld = sum(sizes) - sizes[PRODUCED];
  const shares = sizes.map((size, pile) =>
    pile === PRODUCED ? PRODUCED_SHARE : ((1 - PRODUCED_SHARE) * size) / Math.max(1, withheld),
  );
  return allocateSample({ sizes, shares, total: budget, minimum: FEWEST_A_PILE });
}

function checkPiles(piles: readonly Pile[]): void {
  if (piles.length < 2 || piles.length > 1 + MOST_WITHHELD_PILES) {
    throw new PlanError(
      `A validation has the produced pile and from 1 to ${MOST_WITHHELD_PILES} withheld piles. Join some of the reasons for withholding.`,
    );
  }
  const names = new Set<string>();
  for (const { name, size } of piles) {
    const folded = name.trim().toLowerCase();
    if (folded === "") throw new PlanError("Give every pile a name.");
    if (names.has(folded)) throw new PlanError(`Two piles are named "${name}". Give each its own name.`);
    names.add(folded);
    if (!Number.isSafeInteger(size) || size < 0) {
      throw new PlanError(`The size of the pile "${name}" must be a whole number.`);
    }
  }
  if (piles.every(({ size }) => size === 0)) throw new PlanError("The piles hold no documents.");
}

function checkOptions({ precision, confidence, settings }: Plan, target: number | null): void {
  if (precision) {
    throw new PlanError(
      "A validation cannot stop at a margin, because its verdict needs a number of reviews that is fixed beforehand. Give a number of reviews.",
    );
  }
  if (confidence < 0.75) {
    throw new PlanError("A validation needs a confidence level of at least 0.75, such as 0.95.");
  }
  if (settings.interval)
    throw new PlanError("A validation has intervals of its own. Leave the interval out.");
  if (target !== null && !(target > 0 && target < 1)) {
    throw new PlanError("The recall target must lie above 0% and below 100%, such as 75%.");
  }
}

function checkBudget(piles: readonly Pile[], budget: number): void {
  const fewest = sum(piles.map(({ size }) => Math.min(size, FEWEST_A_PILE)));
  if (budget < fewest) {
    throw new PlanError(
      `A validation reviews at least ${FEWEST_A_PILE} documents of each pile. Plan ${fewest} reviews or more.`,
    );
  }
}

function sizeSamples(piles: readonly Pile[], budget: number): Pile[] {
  if (piles.every(({ sampleSize }) => sampleSize === undefined)) {
    checkBudget(piles, budget);
    const proposed = proposeSampleSizes(
      piles.map(({ size }) => size),
      budget,
    );
    return piles.map(({ name, size }, pile) => ({ name, size, sampleSize: proposed[pile] }));
  }
  return piles.map(({ name, size, sampleSize = 0 }) => {
    const fewest = Math.min(size, FEWEST_A_PILE);
    if (!Number.isSafeInteger(sampleSize) || sampleSize < fewest) {
      throw new PlanError(`Give the pile "${name}" a whole number of reviews, at least ${fewest}.`);
    }
    return { name, size, sampleSize: Math.min(size, sampleSize) };
  });
}

function refuseSampleSizes(piles: readonly Pile[]): Pile[] {
  if (piles.some(({ sampleSize }) => sampleSize !== undefined)) {
    throw new PlanError(
      "Only a plain random sample takes a number of reviews for each pile. Choose that design (srs), or leave the numbers out.",
    );
  }
  return piles.map(({ name, size }) => ({ name, size }));
}
