import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import { timestampSchema } from "@/lib/server/http/schemas";
import { type Actor, type MatterAccess, roleSchema } from "./permissions";

export const matterSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  isDemo: z.boolean(),
  role: roleSchema.describe("Your role in the matter."),
  openCounts: z.int(),
  createdAt: timestampSchema,
});
export type MatterSummary = z.infer<typeof matterSchema>;

/** A person's matters, newest first; for an admin, all of them. */
export async function listMatters(actor: Actor, { id }: { id?: string } = {}): Promise<MatterSummary[]> {
  const membership = { userId: actor.id };
  const matters = await db.matter.findMany({
    where: { id, members: actor.isAdmin ? undefined : { some: membership } },
    include: {
      members: { where: membership },
      _count: { select: { counts: { where: { status: { in: ["running", "paused"] } } } } },
    },
    orderBy: { createdAt: "desc" },
  });
  return matters.map((matter) => ({
    id: matter.id,
    name: matter.name,
    isDemo: matter.isDemo,
    role: matter.members[0]?.role ?? "manager",
    openCounts: matter._count.counts,
    createdAt: matter.createdAt.toISOString(),
  }));
}

export async function getMatter({
  actor,
  matterId,
}: Pick<MatterAccess, "actor" | "matterId">): Promise<MatterSummary> {
  return (await listMatters(actor, { id: matterId }))[0];
}
