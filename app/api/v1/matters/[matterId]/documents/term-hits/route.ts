import { defineRoute } from "@/lib/server/http/define-route";
import { countTermHits, termHitsRequestSchema, termHitsSchema } from "@/lib/server/search/count-term-hits";

export const POST = defineRoute({
  summary: "Count each search term's hits and unique hits",
  permission: "matter:manage",
  body: termHitsRequestSchema,
  response: termHitsSchema,
  handle: ({ matterId, body, request }) => countTermHits({ ...body, matterId, signal: request.signal }),
});
