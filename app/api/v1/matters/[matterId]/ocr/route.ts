import { z } from "zod";
import { defineRoute } from "@/lib/server/http/define-route";
import { getOcrProgress, ocrProgressSchema } from "@/lib/server/ocr/get-progress";
import { setPaused } from "@/lib/server/ocr/steer-recognition";

export const GET = defineRoute({
  summary: "Read how far OCR has come with a matter's scans",
  permission: "matter:manage",
  response: ocrProgressSchema,
  handle: ({ matterId }) => getOcrProgress(matterId),
});

export const PATCH = defineRoute({
  summary: "Pause or resume OCR in a matter",
  permission: "matter:manage",
  body: z.object({ paused: z.boolean() }),
  response: ocrProgressSchema,
  handle: async ({ matterId, actor, body }) => {
    await setPaused({ ...body, matterId, actorId: actor.id });
    return getOcrProgress(matterId);
  },
});
