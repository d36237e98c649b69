import { z } from "zod";
import type { Count } from "@/generated/prisma/client";
import type { PileRule, PileRules } from "@/lib/record/validation-start";
import { saltedHintsSchema } from "@/lib/scoring/hint-sources";
import { readCheckPlan } from "@/lib/server/checks/read-checks";
import { db } from "@/lib/server/db/prisma/client";
import { scopeSchema } from "@/lib/server/documents/scope";
import type { HighlightTerms } from "../highlight-terms";
import { readPlan } from "../load-count-state";
import { hasEnded } from "../lock-count";
import type { NewCount } from "../start/new-count-schema";
import type { NewRule, NewValidation } from "../validation/schemas";
import type { EarlierCount } from "./find-earlier";
import { readCalls } from "./inherit-calls";

export interface CopiedPlan {
  countId: string;
  title: string;
  plan: NewCount;
  /** How many of its calls can be hints; 0 when they could steer nothing. */
  calls: number;
}

/** A list of ids is not kept, so it has to be given again. */
function copyRule(rule: PileRule): NewRule {
  return rule.kind === "ids" ? { kind: "ids", ids: [], except: rule.except } : rule;
}

function copyValidation(count: Count, rules: PileRules | null): NewValidation | null {
  const { validation, method } = readPlan(count);
  if (!validation || !rules) return null;
  return {
    produced: copyRule(rules.produced),
    reasons: rules.reasons.map(({ name, rule }) => ({ name, rule: copyRule(rule) })),
    target: validation.target,
    sampleSizes: method === "srs" ? validation.piles.map(({ sampleSize = 0 }) => sampleSize) : undefined,
  };
}

/** A count's plan and instructions as they now stand, to start another from. Null if the matter has no such count. */
export async function copyPlan({ matterId, countId }: EarlierCount): Promise<CopiedPlan | null> {
  const count =
    z.guid().safeParse(countId).success &&
    (await db.count.findFirst({
      where: { id: countId, matterId },
      include: {
        instructions: { orderBy: { version: "desc" }, take: 1 },
        population: { select: { hints: true, pileRules: true, earlierCalls: true } },
      },
    }));
  if (!count || !count.population) return null;
  const { question, groupBy, blind, tags, tagThreshold, secondReviewShare, hourlyRate, population } = count;
  const { method, budget, confidence, precision, settings, oneSided = false } = readPlan(count);
  const hints = saltedHintsSchema.parse(population.hints);
  delete hints.salt;
  // Calls that it inherited are a field of that count alone.
  if (population.earlierCalls) delete hints.earlierCoding;
  const checks = readCheckPlan(count);
  const calls = hasEnded(count) ? [...(await readCalls(count)).values()] : [];
  return {
    countId: count.id,
    title: count.name ?? question,
    calls: calls.includes(true) ? calls.length : 0,
    plan: {
      ...{ question, groupBy, blind, tags, tagThreshold, secondReviewShare, hourlyRate, hints },
      ...{ method, budget, confidence, precision, settings, oneSided },
      name: null,
      instructions: count.instructions[0].text,
      scope: scopeSchema.parse(count.scope),
      checks: checks && { size: checks.size, checkerIds: count.checkerIds },
      highlightTerms: count.highlightTerms as HighlightTerms,
      validation: copyValidation(count, population.pileRules as PileRules | null),
      continues: count.continuesId,
      earlierCallsFrom: null,
    },
  };
}

/** The same plan for the documents that came later. No call on the earlier ones is of use there. */
export function planContinuation({ countId, title, plan }: CopiedPlan): CopiedPlan {
  const scope = { ...plan.scope, importIds: undefined };
  return { countId, title, calls: 0, plan: { ...plan, scope, validation: null, continues: countId } };
}
