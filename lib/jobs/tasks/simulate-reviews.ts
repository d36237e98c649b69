import { z } from "zod";
import { simulateReviews } from "@/lib/server/demo/simulate-reviews";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "counts",
  payload: z.object({ countId: z.guid() }),
  run: ({ countId }) => simulateReviews(countId),
});
