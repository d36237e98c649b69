import { z } from "zod";
import { scopeSchema } from "@/lib/server/documents/scope";
import { preloadScope } from "@/lib/server/features/preload-features";
import { defineTask } from "../define-task";

const scope = z.string().transform((json) => scopeSchema.parse(JSON.parse(json)));

export default defineTask({
  lane: "counts",
  payload: z.object({ matterId: z.guid(), scope }),
  run: preloadScope,
});
