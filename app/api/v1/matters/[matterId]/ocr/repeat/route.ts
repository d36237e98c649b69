import { defineRoute } from "@/lib/server/http/define-route";
import { getOcrProgress, ocrProgressSchema } from "@/lib/server/ocr/get-progress";
import { repeatRecognition, repeatSchema } from "@/lib/server/ocr/steer-recognition";

export const POST = defineRoute({
  summary: "Have OCR read a matter's scanned pages again",
  permission: "matter:manage",
  body: repeatSchema,
  response: ocrProgressSchema,
  handle: async ({ matterId, actor, body }) => {
    await repeatRecognition({ ...body, matterId, actorId: actor.id });
    return getOcrProgress(matterId);
  },
});
