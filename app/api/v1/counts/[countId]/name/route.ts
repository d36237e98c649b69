import { z } from "zod";
import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { renameCount } from "@/lib/server/counts/course/rename-count";
import { nameSchema } from "@/lib/server/counts/start/new-count-schema";

export const PUT = defineCountAction({
  summary: "Change a count's short name, even after it has ended",
  body: z.strictObject({ name: nameSchema }),
  action: renameCount,
});
