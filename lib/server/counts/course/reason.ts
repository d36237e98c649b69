import { z } from "zod";
import { requiredText } from "@/lib/server/http/schemas";
import type { CountActor } from "./change-count";

/** Every change of course needs one, and the report prints it. */
export const reasonSchema = z.strictObject({ reason: requiredText(2000) });

export type Reasoned = CountActor & z.infer<typeof reasonSchema>;
