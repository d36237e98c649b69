import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { createImport, newImportSchema } from "@/lib/server/imports/create-import";
import { importSchema, listImports } from "@/lib/server/imports/get-import";

export const GET = defineRoute({
  summary: "List a matter's imports, the newest first",
  permission: "matter:manage",
  response: z.object({ imports: z.array(importSchema) }),
  handle: async ({ matterId }) => ({ imports: await listImports(matterId) }),
});

export const POST = defineRoute({
  summary: "Begin an import by announcing its files",
  permission: "matter:manage",
  body: newImportSchema,
  response: importSchema,
  status: 201,
  handle: ({ matterId, actor, body }) => createImport({ ...body, matterId, actorId: actor.id }),
});
