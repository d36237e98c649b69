import { z } from "zod";

export const METHOD_NAMES = ["adaptive", "lss", "srs", "ssp", "ssn", "lws", "qlsc", "qlcc", "qlac"] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const STRATIFIER_NAMES = [
  "dynpgm",
  "dynpgmp",
  "dirsol",
  "logbdr",
  "ticks",
  "fixed-width",
  "fixed-height",
] as const;
export type StratifierName = (typeof STRATIFIER_NAMES)[number];

/** A setting that is left out takes the default of the method's version. */
export const methodSettingsSchema = z.strictObject({
  strata: z.int().min(1).max(100).optional(),
  stratifier: z.enum(STRATIFIER_NAMES).optional(),
  /** Candidate boundaries are powers of 1 + epsilon away from the pilot's documents. */
  epsilon: z.number().min(0.05).max(1).optional(),
  minStratumSize: z.int().min(1).optional(),
  minPilotSize: z.int().min(2).optional(),
  trainingShare: z.number().min(0.01).max(0.75).optional(),
  pilotShare: z.number().min(0.01).max(0.75).optional(),
  uncertaintySampling: z.boolean().optional(),
  /** The least relative chance of selection in weighted sampling. */
  probabilityFloor: z.number().min(0.0001).max(1).optional(),
  scorer: z.enum(["default", "naive-bayes"]).optional(),
  /** For comparison only: "wald", "t" and the unguarded variant fall short of their stated coverage. */
  interval: z.enum(["exact", "wilson", "wald", "score", "t"]).optional(),
  unguarded: z.boolean().optional(),
});
export type MethodSettings = z.infer<typeof methodSettingsSchema>;
