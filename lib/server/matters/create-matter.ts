import { z } from "zod";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { requiredText } from "@/lib/server/http/schemas";
import type { Actor } from "./permissions";

export const matterNameSchema = z.strictObject({ name: requiredText(200) });

/** Admins, and whoever already manages a matter. */
export async function canCreateMatter(actor: Actor): Promise<boolean> {
  return actor.isAdmin || (await db.member.count({ where: { userId: actor.id, role: "manager" } })) > 0;
}

interface CreateMatterOptions {
  actor: Actor;
  name: string;
  isDemo?: boolean;
  /** More to do in the same transaction. */
  andThen?: (tx: Transaction, matterId: string) => Promise<void>;
}

/** Its creator becomes its case manager. Returns its id. */
export async function createMatter({
  actor,
  name,
  isDemo = false,
  andThen,
}: CreateMatterOptions): Promise<string> {
  if (!(await canCreateMatter(actor))) {
    throw new AppError("forbidden", "Only admins and case managers create matters. Ask one to invite you.");
  }
  return db.$transaction(async (tx) => {
    const { id: matterId } = await tx.matter.create({
      data: { name, isDemo, members: { create: { userId: actor.id, role: "manager" } } },
    });
    await recordEvent(tx, { matterId, actorId: actor.id, type: "matter.created", data: { name, isDemo } });
    await andThen?.(tx, matterId);
    return matterId;
  });
}
