import { z } from "zod";
import { intakeOptionsSchema } from "@/lib/intake/types";
import { defineRoute } from "@/lib/server/http/define-route";
import { correctPreview, getPreview, previewStateSchema } from "@/lib/server/imports/preview";

export const GET = defineRoute({
  summary: "Read the detected formats, encodings, columns and first rows of an upload",
  permission: "matter:manage",
  response: previewStateSchema,
  handle: ({ params }) => getPreview(params.importId),
});

export const PUT = defineRoute({
  summary: "Correct how an upload is read, and preview it again",
  permission: "matter:manage",
  body: z.strictObject({ options: intakeOptionsSchema }),
  response: previewStateSchema,
  handle: ({ params, body }) => correctPreview({ ...body, importId: params.importId }),
});
