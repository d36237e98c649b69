import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import { timestampSchema } from "@/lib/server/http/schemas";

const PAGE_SIZE = 100;

export const eventQuerySchema = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  decisions: z.stringbool().default(false).describe("Also list each reviewer's decision."),
});

export const eventPageSchema = z.object({
  events: z.array(
    z.object({
      chain: z.string(),
      sequence: z.int(),
      at: timestampSchema,
      actorId: z.uuid().nullable(),
      actorName: z.string().nullable(),
      type: z.string(),
      data: z.record(z.string(), z.unknown()),
      previousHash: z.string(),
      hash: z.string(),
    }),
  ),
  hasMore: z.boolean(),
});
export type EventPage = z.infer<typeof eventPageSchema>;

/** A matter's audit log, its counts' included, newest first. */
export async function listEvents({
  matterId,
  page,
  decisions,
}: { matterId: string } & z.infer<typeof eventQuerySchema>): Promise<EventPage> {
  const events = await db.auditEvent.findMany({
    where: { matterId, type: decisions ? undefined : { not: "decision.recorded" } },
    omit: { matterId: true },
    orderBy: [{ at: "desc" }, { chain: "asc" }, { sequence: "desc" }],
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE + 1,
  });
  const actors = await db.user.findMany({
    where: { id: { in: events.flatMap(({ actorId }) => actorId ?? []) } },
    select: { id: true, name: true },
  });
  return {
    events: events.slice(0, PAGE_SIZE).map((event) => ({
      ...event,
      at: event.at.toISOString(),
      actorName: actors.find(({ id }) => id === event.actorId)?.name ?? null,
      data: event.data as Record<string, unknown>,
    })),
    hasMore: events.length > PAGE_SIZE,
  };
}
