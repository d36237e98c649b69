import { z } from "zod";
import { makePreview } from "@/lib/server/imports/make-preview";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "imports",
  payload: z.object({ importId: z.guid() }),
  run: ({ importId }) => makePreview(importId),
});
