import { z } from "zod";
import { timestampSchema } from "@/lib/server/http/schemas";
import { roleSchema } from "@/lib/server/matters/permissions";

export const memberSchema = z.object({
  userId: z.uuid(),
  name: z.string(),
  email: z.string(),
  role: roleSchema,
  isSimulated: z.boolean(),
  isActive: z.boolean().describe("False once an admin has deactivated the account."),
  joinedAt: timestampSchema,
});
export type MemberSummary = z.infer<typeof memberSchema>;

export const invitationSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: roleSchema,
  expiresAt: timestampSchema,
  expired: z.boolean(),
});
export type InvitationSummary = z.infer<typeof invitationSchema>;

export const newInvitationSchema = invitationSchema.extend({
  url: z.string().describe("The link to send. It is shown only this once."),
  token: z.string().describe("The token in that link."),
});
export type NewInvitation = z.infer<typeof newInvitationSchema>;

export const membershipSchema = z.object({ matterId: z.uuid(), role: roleSchema });
