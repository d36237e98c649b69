import { z } from "zod";
import type { AuditEvents } from "@/lib/server/audit/events";
import { eventPageSchema } from "@/lib/server/audit/list-events";
import { chainName } from "@/lib/server/audit/chain-name";
import { db } from "@/lib/server/db/prisma/client";
import { formatQuantity } from "@/lib/text/format";

const PAGE_SIZE = 100;

export const logCursorSchema = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

export const serverLogSchema = z.object({
  events: z.array(eventPageSchema.shape.events.element.extend({ description: z.string() })),
  next: z.int().nullable().describe("The `before` that gives the next, older page."),
});

const WAYS = {
  setup: "the set-up link",
  invitation: "an invitation",
  password: "a password",
  "single-sign-on": "single sign-on",
};

const DESCRIPTIONS: { [Type in keyof AuditEvents]?: (data: AuditEvents[Type]) => string } = {
  "user.created": ({ email, by }) => `Created the account ${email} with ${WAYS[by]}`,
  "user.renamed": ({ email, name }) => `Changed the name of ${email} to “${name}”`,
  "user.signed_in": ({ email, by }) => `Signed in as ${email} with ${WAYS[by]}`,
  "user.sign_in_blocked": ({ email }) => `Blocked ${email} for a while after too many wrong passwords`,
  "user.linked": ({ email, issuer }) => `Moved ${email} to single sign-on at ${issuer}`,
  "user.admin_changed": ({ email, isAdmin }) =>
    isAdmin ? `Made ${email} an admin` : `Removed ${email} as an admin`,
  "user.active_changed": ({ email, isActive }) => `${isActive ? "Reactivated" : "Deactivated"} ${email}`,
  "password.changed": ({ email }) => `Changed the password of ${email}`,
  "password.reset_link_created": ({ email }) => `Made a reset link for ${email}`,
  "password.reset": ({ email }) => `Set the password of ${email} with a reset link`,
  "token.created": ({ name }) => `Created the API token “${name}”`,
  "token.revoked": ({ name }) => `Revoked the API token “${name}”`,
  "matter.deleted": ({ name, documents, counts }) =>
    `Deleted the matter “${name}”, with ${formatQuantity(documents, "document")} and ${formatQuantity(counts, "count")}`,
};

/** The server's chain, newest first. */
export async function readServerLog({
  before,
}: {
  before?: number;
}): Promise<z.infer<typeof serverLogSchema>> {
  const rows = await db.auditEvent.findMany({
    where: { chain: chainName({}), sequence: { lt: before } },
    orderBy: { sequence: "desc" },
    take: PAGE_SIZE,
    omit: { matterId: true },
  });
  const actors = await db.user.findMany({
    where: { id: { in: rows.flatMap(({ actorId }) => actorId ?? []) } },
  });
  const oldest = rows.at(-1)?.sequence ?? 1;
  return {
    events: rows.map((row) => ({
      ...row,
      data: row.data as Record<string, unknown>,
      at: row.at.toISOString(),
      actorName: actors.find(({ id }) => id === row.actorId)?.name ?? null,
      description: DESCRIPTIONS[row.type as keyof AuditEvents]?.(row.data as never) ?? row.type,
    })),
    next: oldest > 1 ? oldest : null,
  };
}
