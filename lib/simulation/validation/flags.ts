/** The flags of `simulate` that make the count a validation. */
import { InvalidArgumentError, Option } from "commander";

import type { Plan } from "@/lib/sampling/design";
import { createPlan } from "@/lib/sampling/methods";
import { PlanError } from "@/lib/sampling/plan-error";
import { sizePiles } from "@/lib/sampling/validation";
import type { DocumentSource } from "@/lib/scoring/build-population";

import { parseRate } from "../checks/flags";
import { readProduced } from "./read-produced";

export const ID_FIELD = "id";

export interface ValidationFlags {
  produced?: string;
  target?: number;
  producedReviews?: number;
}

export const VALIDATION_OPTIONS: Option[] = [
  new Option(
    "--produced <file>",
    "the ids that a review produced, one a line: measure its recall, precision and elusion",
  ),
  new Option(
    "--target <recall>",
    "a recall target, such as 75%, on which each run gives a verdict",
  ).argParser(parseRate),
  new Option(
    "--produced-reviews <reviews>",
    "with --method srs, the part of the budget for the produced pile (default: a sixth)",
  ).argParser(parseReviews),
];

/** Throws PlanError, before any document is read. */
export function checkValidationFlags(plan: Plan, flags: ValidationFlags): void {
  if (flags.produced !== undefined) partitionPlan(plan, flags, [1, 1]);
  else if (flags.target !== undefined || flags.producedReviews !== undefined) {
    throw new PlanError(
      "--target and --produced-reviews are for validating a review. Name its ids with --produced.",
    );
  }
}

/** The plan and the piles of the validation, or the plan as it is. Warnings go to the terminal. */
export async function readValidationFlags(
  plan: Plan,
  flags: ValidationFlags,
  source: DocumentSource,
): Promise<{ plan: Plan; piles?: Uint8Array }> {
  if (flags.produced === undefined) return { plan };
  const { piles, warnings } = await readProduced(flags.produced, await source.readField(ID_FIELD));
  for (const warning of warnings) console.error(`warning: ${warning}`);
  return { plan: partitionPlan(plan, flags, sizePiles(piles, 2)), piles };
}

/** The same plan for a produced pile and a withheld one of these sizes. */
export function partitionPlan(
  plan: Plan,
  { target, producedReviews }: ValidationFlags,
  [produced, withheld]: number[],
): Plan {
  const typed = producedReviews === undefined ? undefined : Math.min(producedReviews, produced);
  if (producedReviews !== undefined && producedReviews >= plan.budget) {
    throw new PlanError(
      "--produced-reviews leaves nothing for the withheld pile. Lower it, or raise --budget.",
    );
  }
  const piles = [
    { name: "Produced", size: produced, sampleSize: typed },
    { name: "Withheld", size: withheld, sampleSize: typed === undefined ? undefined : plan.budget - typed },
  ];
  return createPlan({ ...plan, validation: { piles, target } });
}

function parseReviews(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number of reviews, such as 200.");
}
