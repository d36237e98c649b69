import { z } from "zod";
import { findMembership } from "@/lib/server/db/sql/access";
import { AppError } from "@/lib/server/errors/app-error";
import { type Actor, can, type MatterAccess, type MatterPermission, type Role } from "./permissions";

/** The ids in a page's or route's path, one of which says which matter it is about. */
export interface MatterTarget {
  matterId?: string;
  countId?: string;
  importId?: string;
}

const idSchema = z.guid();

async function findRole(
  actor: Actor,
  { matterId, countId, importId }: MatterTarget,
): Promise<[string, Role] | null> {
  const id = idSchema.safeParse(countId ?? importId ?? matterId).data;
  if (!id) return null;
  const found = await findMembership(actor.id, {
    table: countId ? "Count" : importId ? "Import" : "Matter",
    id,
  });
  if (!found || (matterId && found.matterId !== matterId)) return null;
  // An admin who was given a role keeps to it, so that they can review blind.
  const role = found.role ?? (actor.isAdmin ? "manager" : null);
  return role && [found.matterId, role];
}

/** To a stranger, a matter that exists looks the same as one that does not. */
export async function authorize(
  actor: Actor,
  permission: MatterPermission,
  target: MatterTarget,
): Promise<MatterAccess> {
  const found = await findRole(actor, target);
  if (!found) {
    throw new AppError(
      "not_found",
      "This does not exist, or you are not a member of its matter. Check the link, or ask a case manager for an invitation.",
    );
  }
  const [matterId, role] = found;
  if (!can(role, permission)) {
    throw new AppError(
      "forbidden",
      `Your role in this matter (${role}) does not allow this. Ask a case manager to change it.`,
    );
  }
  return { actor, matterId, role };
}
