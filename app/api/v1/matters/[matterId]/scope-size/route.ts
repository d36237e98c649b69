import { z } from "zod";
import { scopeSchema } from "@/lib/server/documents/scope";
import { sizeScope } from "@/lib/server/documents/size-scope";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Tell how many documents a scope holds",
  permission: "matter:manage",
  body: scopeSchema,
  response: z.object({ documents: z.int() }),
  handle: async ({ matterId, body }) => ({ documents: await sizeScope({ matterId, scope: body }) }),
});
