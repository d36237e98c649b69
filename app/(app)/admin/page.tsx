import type { Metadata } from "next";
import type { ReactNode } from "react";
import { UsersCard } from "@/components/admin/users-card";
import { requireAdmin } from "@/lib/server/admin/require-admin";
import { listUsers } from "@/lib/server/admin/users";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(): Promise<ReactNode> {
  const actor = await requireAdmin();
  return <UsersCard users={await listUsers()} actorId={actor.id} />;
}
