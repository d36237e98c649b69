import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { reviseInstructions } from "@/lib/server/counts/course/revise-instructions";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { changeRole } from "@/lib/server/members/members";
import { readDraw, startTeamCount } from "@/test/builders/review";
import { referDraw } from "../queue/refer-draw";
import { listHistory } from "./list-history";

const RULING = { ruling: true };

it("flushes a decision to disk before it is acknowledged, and notices one that was lost", async () => {
  const { draws, one } = await startTeamCount();
  await one.hand();
  for (let attempt = 0; attempt < 10; attempt++) {
    const [{ before }] = (await pool.query("SELECT pg_current_wal_insert_lsn()::text AS before")).rows;
    await one.decide(draws[0], "relevant");
    const { rows } = await pool.query("SELECT pg_current_wal_flush_lsn() > $1::pg_lsn AS flushed", [before]);
    expect(rows[0].flushed).toBe(true);
  }
  await pool.query(`
    CREATE FUNCTION lose() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
    CREATE TRIGGER lose BEFORE INSERT ON "Decision" FOR EACH ROW WHEN (NEW.note = 'lost') EXECUTE FUNCTION lose()`);
  await expect(one.decide(draws[1], "relevant", { note: "lost" })).rejects.toThrow("Send it again");
});

describe("a call that waited offline", () => {
  it("does not replace or undo a newer call from another machine", async () => {
    const { draws, one } = await startTeamCount();
    await one.hand();
    await one.decide(draws[0], "not_relevant", { waitedMilliseconds: 0 });
    const id = randomUUID();
    await expect(one.decide(draws[0], "relevant", { id, waitedMilliseconds: 60_000 })).rejects.toThrow(
      "A newer call",
    );
    await expect(one.decide(draws[0], null, { followsId: id, waitedMilliseconds: 59_000 })).rejects.toThrow(
      "A newer call",
    );
    expect((await readDraw(draws[0])).outcome).toBe("not_relevant");
  });

  it("replaces an older one that arrived just before it, and always its own predecessor", async () => {
    const { draws, one } = await startTeamCount();
    await one.hand();
    const id = randomUUID();
    await one.decide(draws[0], "relevant", { waitedMilliseconds: 90_000 });
    await one.decide(draws[0], "not_relevant", { id, waitedMilliseconds: 60_000 });
    await one.decide(draws[0], "cannot_review", { followsId: id, waitedMilliseconds: 70_000 });
    expect((await readDraw(draws[0])).outcome).toBe("cannot_review");
  });

  it("keeps the version of the instructions that it was made under", async () => {
    const { countId, draws, one, manager } = await startTeamCount();
    await one.hand();
    await reviseInstructions({
      countId,
      actorId: manager.id,
      reason: "Drafts",
      instructions: "Drafts count.",
    });
    await one.decide(draws[0], "relevant", { instructionsVersion: 1 });
    await one.decide(draws[0], "relevant", { instructionsVersion: 9 });
    await one.decide(draws[0], "relevant");
    expect((await readDraw(draws[0])).decisions.map((each) => each.instructionsVersion)).toEqual([1, 2, 2]);
  });
});

it("undoes rulings one at a time, each with the question that it answered", async () => {
  const { countId, draws, one, manager } = await startTeamCount();
  const [drawId] = await one.hand();
  await one.decide(drawId, "cannot_review");
  await referDraw({ ...one.on(drawId), id: randomUUID(), note: "", privileged: false });
  await manager.decide(drawId, "relevant", { ...RULING, note: "First thoughts" });
  await manager.decide(drawId, "not_relevant", RULING);

  await manager.decide(drawId, null, RULING);
  expect(await readDraw(draws[0])).toMatchObject({ outcome: "relevant", managerReason: null });
  expect((await listHistory({ countId, reviewerId: manager.id, offset: 0, limit: 9 })).entries).toMatchObject(
    [{ kind: "ruling", outcome: "relevant", note: "First thoughts" }],
  );
  await manager.decide(drawId, null, RULING);
  expect(await readDraw(drawId)).toMatchObject({ outcome: "cannot_review", managerReason: "asked" });
  await expect(manager.decide(drawId, null, RULING)).rejects.toThrow("no call of yours");
});

it("logs each decider's role, whether they ever saw the estimate, and what prompted a ruling", async () => {
  const { countId, draws, one, two, manager } = await startTeamCount({ secondReviewShare: 1 });
  await one.hand();
  await one.decide(draws[0], "relevant");
  await changeRole({ access: manager, userId: two.id, role: "manager" });
  await changeRole({ access: manager, userId: two.id, role: "reviewer" });
  await two.hand();
  await two.decide(draws[0], "not_relevant");
  await manager.decide(draws[0], "relevant", RULING);
  await manager.decide(draws[0], "not_relevant", RULING);
  const events = await db.auditEvent.findMany({
    where: { chain: `count:${countId}`, type: "decision.recorded" },
    orderBy: { sequence: "asc" },
  });
  expect(events.map(({ data }) => data)).toMatchObject([
    { role: "reviewer", sawResults: false, prompt: null },
    { role: "reviewer", sawResults: true, prompt: null },
    { role: "manager", sawResults: true, prompt: "disagreement" },
    { role: "manager", sawResults: true, prompt: null },
  ]);
});
