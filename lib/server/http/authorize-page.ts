import { notFound } from "next/navigation";
import { requireActor } from "@/lib/server/auth/require-actor";
import { isAppError } from "@/lib/server/errors/app-error";
import { authorize, type MatterTarget } from "@/lib/server/matters/authorize";
import type { MatterAccess, MatterPermission } from "@/lib/server/matters/permissions";

/** Every page of a matter calls this itself: a layout's check does not guard the pages below it. */
export async function authorizePage(
  permission: MatterPermission,
  target: MatterTarget,
): Promise<MatterAccess> {
  const actor = await requireActor();
  try {
    return await authorize(actor, permission, target);
  } catch (error) {
    if (isAppError(error)) notFound();
    throw error;
  }
}
