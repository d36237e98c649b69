import { z } from "zod";
import { describeScope } from "@/lib/server/documents/describe-scope";
import { scopeSchema } from "@/lib/server/documents/scope";
import { sizeScope } from "@/lib/server/documents/size-scope";
import { readFieldsRevision } from "@/lib/server/overlays/fields-revision";
import { dividePopulation } from "../validation/divide-population";
import { divisionSchema } from "../validation/result-schema";
import { newPilesSchema } from "../validation/schemas";
import { choosePopulation } from "./choose-population";
import { continuesSchema } from "./new-count-schema";

const MAX_UNKNOWN_IDS = 1000;

export const previewRequestSchema = z.strictObject({
  scope: scopeSchema.prefault({}),
  continues: continuesSchema,
  validation: newPilesSchema.nullable().default(null),
});

export const countPreviewSchema = z.object({
  documents: z.int(),
  scope: z.array(z.string()).describe("The scope in words, as the report will print it."),
  division: divisionSchema
    .extend({ unknownIds: z.array(z.string()).describe(`The first ${MAX_UNKNOWN_IDS}.`) })
    .nullable()
    .describe("A validation's piles."),
});
export type CountPreview = z.infer<typeof countPreviewSchema>;

/** What a count would freeze if it started now. Nothing is stored. */
export async function previewCount({
  validation,
  ...asked
}: z.infer<typeof previewRequestSchema> & { matterId: string }): Promise<CountPreview> {
  const { matterId, continues } = asked;
  // It also has the worker get the documents ready.
  const inScope = continues ? null : await sizeScope(asked);
  if (inScope === 0 || (inScope !== null && !validation)) {
    return { documents: inScope, scope: await describeScope(asked), division: null };
  }
  const population = await choosePopulation(asked);
  const revision = await readFieldsRevision(matterId);
  const division =
    validation &&
    (await dividePopulation({ ...validation, matterId, scope: population.scope, population, revision }));
  return {
    documents: population.documentIds.length,
    scope: population.scopeLines,
    division: division && { ...division, unknownIds: division.unknownIds.slice(0, MAX_UNKNOWN_IDS) },
  };
}
