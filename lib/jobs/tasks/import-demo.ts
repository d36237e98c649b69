import { z } from "zod";
import { fillDemo } from "@/lib/server/demo/fill-demo";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "imports",
  payload: z.object({ matterId: z.guid(), actorId: z.guid() }),
  run: fillDemo,
});
