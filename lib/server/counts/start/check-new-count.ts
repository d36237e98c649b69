import type { Plan } from "@/lib/sampling/design";
import { METHODS } from "@/lib/sampling/method-catalog";
import { readHints } from "@/lib/scoring/build-population";
import { hasHints } from "@/lib/scoring/hint-sources";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import { makePlan } from "./make-plan";
import type { NewCount } from "./new-count-schema";

interface CheckOptions {
  matterId: string;
  documentIds: number[];
  input: NewCount;
  version?: number;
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

async function checkFields({
  matterId,
  documentIds,
  input: { groupBy, hints },
}: CheckOptions): Promise<void> {
  const readField = (field: string): Promise<(string | null)[]> =>
    readFieldValues({ matterId, field, documentIds });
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

/** Refuses, before anything is frozen, a count that could not run or would not mean what it says. */
export async function checkNewCount(options: CheckOptions): Promise<Plan> {
  const { documentIds, input } = options;
  if (documentIds.length === 0)
    refuse("There are no documents to count. Import some, or widen the population.");
  checkMethod(input);
  checkTags(input);
  if (input.checks && input.checks.size > input.budget) {
    refuse(`A count cannot have more checks than reviews. Ask for at most ${input.budget}.`);
  }
  const plan = makePlan({ ...input, version: options.version }, documentIds.length);
  await checkFields(options);
  return plan;
}
