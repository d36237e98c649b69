import { z } from "zod";
import { drawNextRound } from "@/lib/server/counts/rounds/draw-next-round";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "counts",
  payload: z.object({ countId: z.guid(), round: z.int() }),
  run: drawNextRound,
});
