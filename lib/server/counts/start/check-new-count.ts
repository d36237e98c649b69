import type { Count } from "@/generated/prisma/client";
import type { Pile, Plan } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import type { ValidationOptions } from "@/lib/sampling/validation";
import { readHints } from "@/lib/scoring/build-population";
import { hasHints } from "@/lib/scoring/hint-sources";
import { AppError } from "@/lib/server/errors/app-error";
import { readPlan } from "../load-count-state";
import { makePlan } from "./make-plan";
import { budgetSchema, type NewCount } from "./new-count-schema";

interface CheckOptions {
  populationSize: number;
  input: NewCount;
  version?: number;
  /** A validation's, in their order. */
  piles?: Pile[];
  /** The count that it continues. */
  earlier?: Count;
  readField: (field: string) => Promise<(string | null)[]>;
}

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

function checkMethod({ method, settings, groupBy, hints }: NewCount): void {
  const { hasInterval, needsGroups, usesScorer } = METHODS[method];
  if (!hasInterval || settings.unguarded || settings.interval === "t" || settings.interval === "wald") {
    refuse(
      "This method or setting gives no honest interval, so it runs only in the simulator. Choose another.",
    );
  }
  if (needsGroups && !groupBy) refuse(`${method} stratifies on a field. Choose one, such as custodian.`);
  if (!needsGroups && groupBy)
    refuse(`${method} does not stratify on a field. Leave the field out, or use ssp or ssn.`);
  if (!usesScorer && hasHints(hints))
    refuse(`${method} has no scorer for hints to steer. Leave them out, or use adaptive.`);
}

function checkTags({ tags, tagThreshold }: NewCount): void {
  if (new Set(tags.map((tag) => tag.toLowerCase())).size < tags.length)
    refuse("Two tags have the same name. Rename one.");
  if (tagThreshold !== null && tagThreshold > tags.length) {
    refuse(
      `No document can have ${tagThreshold} of ${tags.length} tags. Add tags, or lower the number needed.`,
    );
  }
}

async function checkFields({ readField, input: { groupBy, hints } }: CheckOptions): Promise<void> {
  if (groupBy && !(await readField(groupBy)).some(Boolean)) {
    refuse(`No document of this count has a value for “${groupBy}”. Choose another field to stratify on.`);
  }
  const { earlierCoding, priorScores } = await readHints(hints, { readField });
  if (earlierCoding && !earlierCoding.some(({ relevant }) => relevant)) {
    refuse(
      `No document has one of the relevant values in “${hints.earlierCoding?.field}”. Check their spelling.`,
    );
  }
  if (priorScores?.every(Number.isNaN))
    refuse(`“${hints.scoreField}” holds no numbers. Choose another score field.`);
}

function checkValidation({ input: { validation, blind }, piles }: CheckOptions): ValidationOptions | null {
  if (!validation || !piles) return null;
  if (!blind)
    refuse("A validation is always blind, so that no reviewer can tell the piles apart. Leave `blind` on.");
  const { sampleSizes, reasons, target } = validation;
  // There is no last pile when the reasons cover every withheld document, which the caller may not have known.
  if (sampleSizes && sampleSizes.length !== piles.length && sampleSizes.length !== reasons.length + 2) {
    refuse(`Give a sample size for each pile, in this order: ${piles.map(({ name }) => name).join(", ")}.`);
  }
  return {
    target,
    piles: piles.map(({ name, size }, at) => ({ name, size, sampleSize: sampleSizes?.[at] })),
  };
}

/** Two counts add up only if they ask the same thing, and state it with the same confidence. */
function checkContinuation({ input, earlier }: CheckOptions): void {
  if (!earlier) return;
  if (input.validation) refuse("A validation cannot continue a count. Validate the whole review instead.");
  const kept = {
    question: [input.question, earlier.question],
    "confidence level": [input.confidence, readPlan(earlier).confidence],
    tags: [input.tags, earlier.tags],
    "number of tags that make a document relevant": [input.tagThreshold, earlier.tagThreshold],
  };
  for (const [name, [given, before]] of Object.entries(kept)) {
    if (JSON.stringify(given) === JSON.stringify(before)) continue;
    refuse(
      `A continuation keeps the earlier count's ${name}, so that the two can be added up. Give ${JSON.stringify(before)}.`,
    );
  }
}

/** Refuses, before anything is frozen, a count that could not run or would not mean what it says. */
export async function checkNewCount(options: CheckOptions): Promise<Plan> {
  const { populationSize, input, version } = options;
  checkContinuation(options);
  checkMethod(input);
  checkTags(input);
  const plan = makePlan({ ...input, version, validation: checkValidation(options) }, populationSize);
  // Typed sample sizes make the budget.
  const tooMany = budgetSchema.safeParse(plan.budget).error;
  if (tooMany) refuse(tooMany.issues[0].message);
  if (input.checks && input.checks.size > plan.budget) {
    refuse(`A count cannot have more checks than reviews. Ask for at most ${plan.budget}.`);
  }
  await checkFields(options);
  return plan;
}
