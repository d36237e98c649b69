import { z } from "zod";
import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { switchSimulation } from "@/lib/server/demo/switch-simulation";

export const PUT = defineCountAction({
  summary: "Start or stop the simulated reviewer, in a demo matter",
  body: z.strictObject({ simulating: z.boolean() }),
  action: switchSimulation,
});
