import { resolveDraw } from "@/lib/record/resolve-draw";
import { db } from "@/lib/server/db/prisma/client";
import type { Dispute } from "../schemas";

/** What a case manager weighs on each draw: the standing calls and open questions, with their notes. */
export async function loadDisputes(drawIds: string[]): Promise<Map<string, Dispute>> {
  const draws = await db.draw.findMany({
    where: { id: { in: drawIds } },
    include: {
      decisions: { orderBy: { sequence: "asc" } },
      referrals: { where: { status: "open" }, orderBy: { createdAt: "asc" } },
    },
  });
  const people = await db.user.findMany({
    where: {
      id: {
        in: draws.flatMap((draw) => [...draw.decisions, ...draw.referrals].map((call) => call.reviewerId)),
      },
    },
    select: { id: true, name: true },
  });
  const names = new Map(people.map(({ id, name }) => [id, name]));
  return new Map(
    draws.map((draw) => {
      const { first, second, late, ruling } = resolveDraw(draw.decisions, draw);
      const questions = draw.referrals.map((referral) => ({
        ...referral,
        kind: "question" as const,
        outcome: null,
        tags: [],
      }));
      const calls = [first, second, ...late, ruling, ...questions]
        .filter((call) => call !== null)
        .map(({ reviewerId, kind, outcome, tags, note, privileged }) => ({
          reviewer: names.get(reviewerId) ?? "",
          kind: kind as Exclude<typeof kind, "check">,
          outcome,
          tags,
          note,
          privileged,
        }));
      return [draw.id, { reason: draw.managerReason, calls }];
    }),
  );
}
