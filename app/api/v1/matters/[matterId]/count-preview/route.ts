import {
  countPreviewSchema,
  previewCount,
  previewRequestSchema,
} from "@/lib/server/counts/start/preview-count";
import { defineRoute } from "@/lib/server/http/define-route";

export const POST = defineRoute({
  summary: "Tell what a count would freeze: its documents and, for a validation, its piles",
  permission: "matter:manage",
  body: previewRequestSchema,
  response: countPreviewSchema,
  handle: ({ matterId, body }) => previewCount({ ...body, matterId }),
});
