import { describe, expect, test } from "vitest";
import { hashLink } from "@/lib/record/chain";
import { renameAccount } from "@/lib/server/auth/account";
import { createResetLink } from "@/lib/server/auth/reset-password";
import { createSession, findSessionActor, findTokenActor } from "@/lib/server/auth/sessions";
import { signInWithPassword } from "@/lib/server/auth/sign-in-with-password";
import { db } from "@/lib/server/db/prisma/client";
import { importDocuments } from "@/lib/server/imports/import-documents";
import { inviteMember, listInvitations } from "@/lib/server/members/invitations";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { buildDocument, buildNative } from "@/test/builders/documents";
import { createMatter, createToken, createUser, uniqueEmail } from "@/test/builders/people";
import { dumpDatabase } from "@/test/dump-database";
import { runJobs } from "@/test/run-jobs";
import { deleteMatter } from "./delete-matter";
import { readServerLog } from "./read-server-log";
import { updateUser } from "./users";

const createAdmin = () => createUser({ name: "Admin One", isAdmin: true });

async function fillMatter() {
  const documents = buildCollection(12).map((sketch) => ({
    ...sketch,
    native: buildNative("note.txt", sketch.text),
  }));
  const count = await startTestCount({ documents, method: "srs" });
  await reviewDraws({ countId: count.countId, reviewerId: count.actorId, limit: 4 });
  await inviteMember({ access: count.manager, email: uniqueEmail(), role: "reviewer", origin: "" });
  return count;
}

describe("deleting a matter", () => {
  test("leaves the database as it was before the matter, but for its people and one record", async () => {
    const actor = await createAdmin();
    await fillMatter();
    const before = await dumpDatabase();
    const { matterId, countId } = await fillMatter();
    const head = await db.auditEvent.findFirstOrThrow({
      where: { chain: `count:${countId}` },
      orderBy: { sequence: "desc" },
    });

    await expect(deleteMatter({ actor, matterId, name: "Another" })).rejects.toThrow("nothing was deleted");
    await deleteMatter({ actor, matterId, name: "Test matter" });

    const after = await dumpDatabase();
    expect({ ...after, User: [], AuditEvent: [] }).toEqual({ ...before, User: [], AuditEvent: [] });
    expect(after.AuditEvent).toHaveLength(before.AuditEvent.length + 1);
    const [record] = (await readServerLog({})).events;
    expect(record).toMatchObject({
      actorName: "Admin One",
      description: "Deleted the matter “Test matter”, with 12 documents and 1 count",
      data: { matterId, chains: expect.arrayContaining([expect.objectContaining({ hash: head.hash })]) },
    });
    await expect(db.auditEvent.deleteMany({ where: { type: "matter.deleted" } })).rejects.toThrow(
      "append-only",
    );
    await runJobs();
  });

  test("stops an import that is under way", async () => {
    const [actor, { matterId }] = [await createAdmin(), await createMatter()];
    let deletion: Promise<void> | undefined;
    async function* trickle() {
      for (let index = 0; index < 3000; index++) {
        yield buildDocument({ id: `DOC-${index}`, text: `Note ${index}` });
        deletion ??= deleteMatter({ actor, matterId, name: "Test matter" });
        await db.$executeRaw`SELECT pg_sleep(0.01)`;
      }
      throw new Error("The import was never stopped.");
    }
    const outcome = await importDocuments({ matterId, name: "Slow", documents: trickle() }).catch(String);
    await deletion;
    expect(String(outcome)).not.toContain("never stopped");
    expect(await db.matter.count({ where: { id: matterId } })).toBe(0);
    expect(await db.document.count({ where: { matterId } })).toBe(0);
  });
});

describe("an admin", () => {
  test("deactivates an account at once, and reactivating revives no old session or token", async () => {
    const password = "correct horse battery";
    const [actor, user] = [await createAdmin(), await createUser({ password })];
    const access = await createMatter({ manager: user });
    await inviteMember({ access, email: uniqueEmail(), role: "manager", origin: "" });
    const [session, token] = [await createSession(db, user.id), await createToken(user)];
    const signIn = () => signInWithPassword({ email: user.email, password });

    await updateUser({ actor, userId: user.id, isActive: false });
    await expect(signIn()).rejects.toMatchObject({ code: "unauthenticated" });
    expect(await listInvitations(access.matterId)).toEqual([]);
    await updateUser({ actor, userId: user.id, isActive: true });
    expect([await findSessionActor(session), await findTokenActor(token)]).toEqual([null, null]);
    expect(await findSessionActor(await signIn())).toEqual(user);
  });

  test("who is demoted loses the links that they made as one", async () => {
    const [actor, leaving, { matterId }] = [await createAdmin(), await createAdmin(), await createMatter()];
    await inviteMember({
      access: { actor: leaving, matterId, role: "manager" },
      email: uniqueEmail(),
      role: "manager",
      origin: "",
    });
    await createResetLink({ actorId: leaving.id, account: { id: actor.id } });
    await updateUser({ actor, userId: leaving.id, isAdmin: false });
    expect(await listInvitations(matterId)).toEqual([]);
    expect(await db.accountLink.count()).toBe(0);
  });

  test("always remains", async () => {
    const [first, second] = [await createAdmin(), await createAdmin()];
    await expect(updateUser({ actor: first, userId: first.id, isAdmin: false })).rejects.toThrow(
      "your own access",
    );
    await Promise.allSettled([
      updateUser({ actor: first, userId: second.id, isAdmin: false }),
      updateUser({ actor: second, userId: first.id, isAdmin: false }),
    ]);
    expect(await db.user.count({ where: { id: { in: [first.id, second.id] }, isAdmin: true } })).toBe(1);
  });
});

test("the server's log pages back to its first event, as one unbroken chain", async () => {
  const actor = await createUser();
  for (let index = 0; index < 101; index++) await renameAccount({ actor, name: `Name ${index}` });
  const newer = await readServerLog({});
  const older = await readServerLog({ before: newer.next! });
  expect(older.next).toBeNull();
  let previousHash = "0".repeat(64);
  for (const event of [...newer.events, ...older.events].reverse()) {
    expect(hashLink({ ...event, previousHash })).toBe(event.hash);
    previousHash = event.hash;
  }
});
