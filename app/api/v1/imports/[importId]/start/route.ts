import { z } from "zod";
import { intakeOptionsSchema } from "@/lib/intake/types";
import { defineRoute } from "@/lib/server/http/define-route";
import { importSchema } from "@/lib/server/imports/get-import";
import { startImport } from "@/lib/server/imports/start-import";

export const POST = defineRoute({
  summary: "Load an uploaded import, or try a failed one again",
  permission: "matter:manage",
  body: z.strictObject({ options: intakeOptionsSchema.optional() }),
  response: importSchema,
  handle: ({ params, actor, body }) => startImport({ ...body, importId: params.importId, actorId: actor.id }),
});
