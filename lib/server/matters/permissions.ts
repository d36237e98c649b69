import { z } from "zod";

export const roleSchema = z.enum(["manager", "reviewer", "observer"]);
export type Role = z.infer<typeof roleSchema>;

/** Who may do what within a matter. */
const ROLES_BY_PERMISSION = {
  /** See that the matter and its counts exist. */
  "matter:read": ["manager", "reviewer", "observer"],
  /** Members, imports, documents, counts, quality control and the full report. */
  "matter:manage": ["manager"],
  "count:review": ["manager", "reviewer"],
  /** Estimates, strata and the shareable report. */
  "results:read": ["manager", "observer"],
} as const satisfies Record<string, readonly Role[]>;

export type MatterPermission = keyof typeof ROLES_BY_PERMISSION;

export function can(role: Role, permission: MatterPermission): boolean {
  return (ROLES_BY_PERMISSION[permission] as readonly Role[]).includes(role);
}

/** A signed-in person. */
export interface Actor {
  id: string;
  name: string;
  email: string;
  isAdmin: boolean;
}

/** A person whose role in a matter has been checked. */
export interface MatterAccess {
  actor: Actor;
  matterId: string;
  role: Role;
}
