import { z } from "zod";
import type { FeaturesVersion } from "@/lib/sampling/methods";
import { FEATURE_EXTRACTORS } from "@/lib/scoring";
import { extractFeatures } from "@/lib/server/features/extract-features";
import { defineTask } from "../define-task";

const version = z.custom<FeaturesVersion>((value) => Object.hasOwn(FEATURE_EXTRACTORS, String(value)));

export default defineTask({
  lane: "imports",
  payload: z.object({ matterId: z.guid(), version }),
  run: extractFeatures,
});
