import { z } from "zod";
import { manifestSchema } from "../manifest";

// A matter's file is laid out like a backup, but holds only that matter's rows.

export const MATTER_FORMAT = "tallymark-matter/1";

export const personSchema = z.object({
  id: z.guid(),
  email: z.string(),
  name: z.string(),
  isSimulated: z.boolean(),
  isDisabled: z.boolean(),
});
export type Person = z.infer<typeof personSchema>;

export const matterManifestSchema = manifestSchema.omit({ sequences: true }).extend({
  format: z.literal(MATTER_FORMAT),
  matter: z.object({ id: z.guid(), name: z.string() }),
  /** Everyone whom its rows name, without passwords or rights. */
  people: z.array(personSchema),
});
export type MatterManifest = z.infer<typeof matterManifestSchema>;

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "matter.exported": { name: string };
    "matter.moved_in": { name: string; exportedAt: string };
  }
}
