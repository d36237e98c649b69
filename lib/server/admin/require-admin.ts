import { notFound } from "next/navigation";
import { requireActor } from "@/lib/server/auth/require-actor";
import type { Actor } from "@/lib/server/matters/permissions";

/** Every admin page calls this itself. */
export async function requireAdmin(): Promise<Actor> {
  const actor = await requireActor();
  return actor.isAdmin ? actor : notFound();
}
