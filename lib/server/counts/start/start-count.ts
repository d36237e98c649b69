import type { z } from "zod";
import { canonicalJson, hashPopulation, sha256 } from "@/lib/record/chain";
import { continueFrom } from "@/lib/record/continuation";
import { CHECKS_VERSION } from "@/lib/sampling/checks";
import { commitToSeed, createSeed } from "@/lib/sampling/random";
import { hasHints } from "@/lib/scoring/hint-sources";
import { recordEvent } from "@/lib/server/audit/record-event";
import { checkCheckers } from "@/lib/server/checks/check-checkers";
import { db } from "@/lib/server/db/prisma/client";
import { toJson } from "@/lib/server/db/prisma/to-json";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import { countImportChanges, holdImports } from "@/lib/server/imports/hold-imports";
import { freezeText } from "@/lib/server/ocr/text-revisions";
import { readFieldsRevision } from "@/lib/server/overlays/fields-revision";
import { loadEvents } from "@/lib/server/reports/load-events";
import { SOFTWARE_VERSION } from "@/lib/version";
import { spreadValues } from "../frozen-fields";
import { packDocumentIds } from "../population";
import { requestRound } from "../rounds/request-round";
import { inheritCalls } from "../sequels/inherit-calls";
import { dividePopulation } from "../validation/divide-population";
import { freezePiles } from "../validation/freeze-piles";
import { checkNewCount } from "./check-new-count";
import { choosePopulation } from "./choose-population";
import { newCountSchema } from "./new-count-schema";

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
  const { question, instructions, groupBy, blind, tags, tagThreshold, secondReviewShare, validation } = input;
  const importChanges = await countImportChanges(matterId);
  const revision = await readFieldsRevision(matterId);
  const population = await choosePopulation({
    matterId,
    scope: input.scope,
    continues: input.continues,
    revision,
  });
  const { documentIds, externalIds, importIds, scope, earlier } = population;
  const populationSize = documentIds.length;
  if (populationSize === 0) {
    throw new AppError(
      "invalid",
      earlier
        ? "The earlier count has covered every document in its scope. Import the new ones first."
        : "There are no documents to count. Import some, or widen the population.",
    );
  }

  const division =
    validation && (await dividePopulation({ ...validation, matterId, scope, population, revision }));
  const inherited = input.earlierCallsFrom
    ? await inheritCalls({ matterId, countId: input.earlierCallsFrom, documentIds, hints: input.hints })
    : undefined;
  const sources = inherited?.hints ?? input.hints;
  const plan = await checkNewCount({
    ...{ populationSize, version, earlier },
    input: { ...input, hints: sources },
    piles: division?.piles,
    readField: async (field) =>
      field === inherited?.field.name
        ? spreadValues(inherited.field, populationSize)
        : readFieldValues({ matterId, field, documentIds, revision }),
  });
  const checkPlan = input.checks ? { size: input.checks.size, version: CHECKS_VERSION } : undefined;
  const checkerIds = input.checks
    ? await checkCheckers(db, { ...input.checks, matterId, actorId, needsReviewer: true })
    : [];

  const seed = createSeed();
  const hints = hasHints(sources) ? { ...sources, salt: createSeed() } : {};
  const piles = division && freezePiles(division, validation.target);
  const fixed = {
    question,
    groupBy,
    blind,
    tags,
    tagThreshold,
    secondReviewShare,
    populationSize,
    seedHash: commitToSeed(seed),
  };
  const started = {
    ...fixed,
    instructions,
    plan,
    scope: population.scopeLines,
    duplicates: scope.duplicates,
    topLevelOnly: scope.topLevelOnly,
    importIds,
    populationHash: hashPopulation(externalIds),
    hintsHash: hasHints(hints) ? sha256(canonicalJson(hints)) : null,
    softwareVersion: SOFTWARE_VERSION,
    checks: checkPlan && { ...checkPlan, checkerIds },
    hidesStratumField: true as const,
    recognised: await freezeText(db, { matterId, documentIds }),
    validation: piles?.logged,
    continues: earlier && continueFrom(await loadEvents(db, earlier.id)),
    earlierCalls: inherited?.logged,
  };
  return db.$transaction(async (tx) => {
    await holdImports(tx, { matterId, since: importChanges });
    const count = await tx.count.create({
      data: {
        ...fixed,
        ...piles?.count,
        matterId,
        name: input.name,
        continuesId: earlier?.id,
        fieldsRevision: revision,
        seed,
        scope,
        plan: toJson(plan),
        checkPlan,
        checkerIds,
        highlightTerms: input.highlightTerms,
        hourlyRate: input.hourlyRate,
        instructions: { create: { version: 1, text: instructions } },
        population: {
          create: {
            ...piles?.population,
            documentIds: packDocumentIds(documentIds),
            hints,
            earlierCalls: inherited && toJson(inherited.field),
          },
        },
      },
    });
    await recordEvent(tx, { matterId, countId: count.id, actorId, type: "count.started", data: started });
    await requestRound(tx, count);
    return count.id;
  });
}
