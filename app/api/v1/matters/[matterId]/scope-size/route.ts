import { z } from "zod";
import { countDocuments } from "@/lib/server/documents/count-documents";
import { scopeSchema } from "@/lib/server/documents/scope";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Tell how many documents a scope holds",
  permission: "matter:manage",
  body: scopeSchema,
  response: z.object({ documents: z.int() }),
  handle: async ({ matterId, body }) => ({ documents: await countDocuments({ matterId, scope: body }) }),
});
