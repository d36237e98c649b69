import { z } from "zod";
import { fieldSchema } from "@/lib/server/documents/fields";
import { listCountFields, listFields } from "@/lib/server/documents/list-fields";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "List the fields of a matter's documents, with their commonest values",
  permission: "matter:manage",
  query: z.object({ countId: z.guid().optional().describe("List the fields as this count froze them.") }),
  response: z.object({ fields: z.array(fieldSchema) }),
  handle: async ({ matterId, query: { countId } }) => ({
    fields: await (countId ? listCountFields(matterId, countId) : listFields(matterId)),
  }),
});
