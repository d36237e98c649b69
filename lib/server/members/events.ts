import type { AccountEvent } from "@/lib/server/auth/events";
import type { Role } from "@/lib/server/matters/permissions";

interface InvitationEvent {
  invitationId: string;
  email: string;
  role: Role;
}

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "invitation.created": InvitationEvent;
    "invitation.revoked": InvitationEvent;
    "member.joined": AccountEvent & InvitationEvent;
    "member.role_changed": AccountEvent & { from: Role; to: Role };
    "member.removed": AccountEvent & { role: Role };
  }
}
