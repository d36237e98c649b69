import { z } from "zod";
import { fieldSchema } from "@/lib/server/documents/fields";
import { listFields } from "@/lib/server/documents/list-fields";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List the fields of a matter's documents, with their commonest values",
  permission: "matter:manage",
  response: z.object({ fields: z.array(fieldSchema) }),
  handle: async ({ matterId }) => ({ fields: await listFields(matterId) }),
});
