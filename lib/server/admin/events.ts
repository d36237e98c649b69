import type { AccountEvent } from "@/lib/server/auth/events";

export interface MatterDeletion {
  matterId: string;
  name: string;
  documents: number;
  counts: number;
  /** The last hash of each erased chain, by which a report made earlier can still be recognised. */
  chains: { chain: string; sequence: number; hash: string }[];
}

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "user.admin_changed": AccountEvent & { isAdmin: boolean };
    "user.active_changed": AccountEvent & { isActive: boolean };
    "matter.deleted": MatterDeletion;
  }
}
