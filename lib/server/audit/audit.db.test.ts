import { expect, test } from "vitest";
import { FIRST_PREVIOUS_HASH, hashLink } from "@/lib/record/chain";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { renameMatter } from "@/lib/server/matters/rename-matter";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { createMatter } from "@/test/builders/people";
import { recordEvent } from "./record-event";

test("changes made at once still form one unbroken chain", async () => {
  const { matterId, actor } = await createMatter();
  await Promise.all(
    Array.from({ length: 12 }, (_, at) => renameMatter({ matterId, actorId: actor.id, name: `名 ${at}` })),
  );
  const events = await db.auditEvent.findMany({ where: { matterId }, orderBy: { sequence: "asc" } });
  expect(events.filter(({ type }) => type === "matter.renamed")).toHaveLength(12);
  events.forEach((event, at) => {
    expect(event.previousHash).toBe(events[at - 1]?.hash ?? FIRST_PREVIOUS_HASH);
    expect(event.hash).toBe(hashLink({ ...event, at: event.at.toISOString() }));
  });
});

test("an event goes with its transaction when that fails", async () => {
  const { matterId } = await createMatter();
  const attempt = db.$transaction(async (tx) => {
    await recordEvent(tx, { matterId, actorId: null, type: "matter.renamed", data: { name: "Never" } });
    throw new Error("The change failed");
  });
  await expect(attempt).rejects.toThrow("The change failed");
  expect(await db.auditEvent.count({ where: { matterId, type: "matter.renamed" } })).toBe(0);
});

test("the database refuses to rewrite a count's record", async () => {
  const { countId, actorId } = await startTestCount({ documents: buildCollection(3) });
  await reviewDraws({ countId, reviewerId: actorId });
  const statements = [
    `UPDATE "AuditEvent" SET type = 'other'`,
    `UPDATE "Decision" SET outcome = 'relevant'`,
    `UPDATE "Round" SET design = '{}'`,
    ...["AuditEvent", "Decision", "Draw", "Round", "Count"].map((table) => `DELETE FROM "${table}"`),
    ...["AuditEvent", "Decision", "Matter"].map((table) => `TRUNCATE "${table}" CASCADE`),
  ];
  for (const statement of statements)
    await expect(pool.query(statement), statement).rejects.toThrow(/append-only/);
});
