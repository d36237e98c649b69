import type { PileRules } from "@/lib/record/validation-start";
import { db } from "@/lib/server/db/prisma/client";
import { scopeSchema } from "@/lib/server/documents/scope";
import { describePileRule } from "@/lib/text/pile-rules";

/** What a count's log leaves out, and only its case managers may read. */
export interface PrivateTerms {
  /** The search that limits its scope. */
  query: string | null;
  /** In a validation, the rules of the produced pile and of each reason, with their values. */
  pileRules: string[];
}

export async function listPrivateTerms(countId: string): Promise<PrivateTerms> {
  const { scope, population } = await db.count.findUniqueOrThrow({
    where: { id: countId },
    select: { scope: true, population: { select: { pileRules: true } } },
  });
  const rules = population?.pileRules as PileRules | null;
  return {
    query: scopeSchema.parse(scope).query ?? null,
    pileRules: rules
      ? [rules.produced, ...rules.reasons.map(({ rule }) => rule)].map((rule) => describePileRule(rule))
      : [],
  };
}
