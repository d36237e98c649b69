export interface AccountEvent {
  userId: string;
  email: string;
}

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "user.created": AccountEvent & { name: string; by: "setup" | "invitation" | "single-sign-on" };
    "user.renamed": AccountEvent & { name: string };
    "user.signed_in": AccountEvent & { by: "password" | "single-sign-on" };
    "user.sign_in_blocked": AccountEvent;
    "user.linked": AccountEvent & { issuer: string };
    "password.changed": AccountEvent;
    "password.reset_link_created": AccountEvent;
    "password.reset": AccountEvent;
    "token.created": { tokenId: string; name: string };
    "token.revoked": { tokenId: string; name: string };
  }
}
