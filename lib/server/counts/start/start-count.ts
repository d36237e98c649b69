import type { z } from "zod";
import { canonicalJson, hashPopulation, sha256 } from "@/lib/record/chain";
import { CHECKS_VERSION } from "@/lib/sampling/checks";
import { commitToSeed, createSeed } from "@/lib/sampling/random";
import { hasHints } from "@/lib/scoring/hint-sources";
import { recordEvent } from "@/lib/server/audit/record-event";
import { checkCheckers } from "@/lib/server/checks/check-checkers";
import { db } from "@/lib/server/db/prisma/client";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { describeScope } from "@/lib/server/documents/describe-scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { SOFTWARE_VERSION } from "@/lib/version";
import { checkNewCount } from "./check-new-count";
import { newCountSchema } from "./new-count-schema";
import { packDocumentIds } from "../population";
import { requestRound } from "../rounds/request-round";

interface StartCountOptions {
  matterId: string;
  actorId: string;
  /** The method's version; by default the newest. */
  version?: number;
  input: z.input<typeof newCountSchema>;
}

/** Freezes the population, the plan and the seed, and logs them before anything is drawn. Returns the count's id. */
export async function startCount({
  matterId,
  actorId,
  version,
  ...options
}: StartCountOptions): Promise<string> {
  const input = newCountSchema.parse(options.input);
  const { question, instructions, scope, groupBy, blind, tags, tagThreshold, secondReviewShare } = input;
  const { documentIds, externalIds, importIds } = await selectDocuments({ matterId, scope });
  const plan = await checkNewCount({ matterId, documentIds, input, version });
  const checkPlan = input.checks ? { size: input.checks.size, version: CHECKS_VERSION } : undefined;
  const checkerIds = input.checks
    ? await checkCheckers(db, { ...input.checks, matterId, actorId, needsReviewer: true })
    : [];
  const seed = createSeed();
  const hints = hasHints(input.hints) ? { ...input.hints, salt: createSeed() } : {};
  const fixed = {
    question,
    groupBy,
    blind,
    tags,
    tagThreshold,
    secondReviewShare,
    populationSize: documentIds.length,
    seedHash: commitToSeed(seed),
  };
  const started = {
    ...fixed,
    instructions,
    plan,
    scope: await describeScope({ matterId, scope }),
    duplicates: scope.duplicates,
    topLevelOnly: scope.topLevelOnly,
    importIds,
    populationHash: hashPopulation(externalIds),
    hintsHash: hasHints(hints) ? sha256(canonicalJson(hints)) : null,
    softwareVersion: SOFTWARE_VERSION,
    checks: checkPlan && { ...checkPlan, checkerIds },
    hidesStratumField: true as const,
  };
  return db.$transaction(async (tx) => {
    const count = await tx.count.create({
      data: {
        ...fixed,
        matterId,
        seed,
        scope,
        plan: toJson(plan),
        checkPlan,
        checkerIds,
        highlightTerms: input.highlightTerms,
        hourlyRate: input.hourlyRate,
        instructions: { create: { version: 1, text: instructions } },
        population: { create: { documentIds: packDocumentIds(documentIds), hints } },
      },
    });
    await recordEvent(tx, { matterId, countId: count.id, actorId, type: "count.started", data: started });
    await requestRound(tx, count);
    return count.id;
  });
}
