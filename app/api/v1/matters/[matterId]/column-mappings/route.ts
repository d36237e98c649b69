import { defineRoute } from "@/lib/server/http/define-route";
import { importSchema } from "@/lib/server/imports/get-import";
import { columnMappingSchema, mapColumn } from "@/lib/server/overlays/map-column";

export const POST = defineRoute({
  summary: "Map a column that was left as metadata, by an overlay of its own values",
  permission: "matter:manage",
  body: columnMappingSchema,
  response: importSchema,
  status: 201,
  handle: ({ matterId, actor, body }) => mapColumn({ ...body, matterId, actorId: actor.id }),
});
