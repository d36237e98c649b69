import { db } from "@/lib/server/db/prisma/client";

export interface MatterOverview {
  id: string;
  name: string;
  createdAt: Date;
  managers: string[];
}

export async function listAllMatters(): Promise<MatterOverview[]> {
  const matters = await db.matter.findMany({
    include: { members: { where: { role: "manager" }, select: { user: { select: { name: true } } } } },
    orderBy: { createdAt: "desc" },
  });
  return matters.map(({ id, name, createdAt, members }) => ({
    id,
    name,
    createdAt,
    managers: members.map(({ user }) => user.name),
  }));
}
