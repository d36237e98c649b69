import { describe, expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { inviteMember } from "@/lib/server/members/invitations";
import { createMatter, createToken, createUser, uniqueEmail } from "@/test/builders/people";
import { dumpDatabase } from "@/test/dump-database";
import { changePassword } from "./account";
import { limitAttempts } from "./limit-attempts";
import { createResetLink, findResetAccount, resetPassword } from "./reset-password";
import { createSession, findSessionActor, findTokenActor } from "./sessions";
import { createFirstAdmin, createSetupLink } from "./setup";
import { signInWithPassword } from "./sign-in-with-password";

const password = "correct horse battery";
const NEW_PASSWORD = "another long password";

const tokenOf = (path: string | null) => path!.split("token=")[1];
const resetToken = async (id: string) =>
  tokenOf((await createResetLink({ actorId: null, account: { id } })).path);

/** The outcomes of wrong guesses sent all at once. */
function guess(times: number, who: () => { email: string; address?: string }) {
  const attempt = () => limitAttempts(who(), async () => false).catch(({ code }) => code);
  return Promise.all(Array.from({ length: times }, attempt));
}

test("the set-up link makes one admin, even for two visitors at once", async () => {
  const tokens = [tokenOf(await createSetupLink()), tokenOf(await createSetupLink())];
  const create = (token: string) =>
    createFirstAdmin({ token, name: "Admin", email: uniqueEmail(), password });
  const notForSetup = await resetToken((await createUser()).id);
  for (const wrong of ["", notForSetup]) await expect(create(wrong)).rejects.toMatchObject({ code: "gone" });
  await expect(resetPassword({ token: tokens[0], password })).rejects.toMatchObject({ code: "gone" });

  const outcomes = await Promise.allSettled(tokens.map(create));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await db.user.count({ where: { isAdmin: true } })).toBe(1);
  expect(await createSetupLink()).toBeNull();
});

test("no password, session, token or link is stored as it is", async () => {
  const user = await createUser({ password });
  const access = await createMatter();
  const secrets = [
    password,
    await signInWithPassword({ email: user.email, password }),
    await createToken(user),
    await resetToken(user.id),
    (await inviteMember({ access, email: uniqueEmail(), role: "reviewer", origin: "" })).token,
  ];
  const stored = JSON.stringify(await dumpDatabase());
  expect(stored).toContain(user.email);
  for (const secret of secrets) expect(stored).not.toContain(secret);
});

describe("signing in", () => {
  test("refuses a wrong password, a stranger and an account without a password in the same words", async () => {
    const emails = [(await createUser({ password })).email, uniqueEmail(), (await createUser()).email, "\0"];
    const errors = await Promise.all(
      emails.map((email) => signInWithPassword({ email, password: "" }).catch(String)),
    );
    expect([...new Set(errors)]).toEqual([expect.stringContaining("address or the password is wrong")]);
  });

  test("allows an account ten guesses, then not even the right password for 15 minutes", async () => {
    const { email } = await createUser({ password });
    const outcomes = await guess(14, () => ({ email }));
    expect(outcomes.filter((outcome) => outcome === false)).toHaveLength(10);
    await expect(signInWithPassword({ email, password })).rejects.toThrow("Try again in 15 minutes");
    expect(await db.auditEvent.count({ where: { type: "user.sign_in_blocked" } })).toBe(1);

    await db.rateLimit.updateMany({ data: { expire: { decrement: 15 * 60_000 } } });
    expect(await findSessionActor(await signInWithPassword({ email, password }))).toMatchObject({ email });
  });

  test("allows a network address 100 wrong guesses, and does not count right ones", async () => {
    const fromOffice = () => ({ email: uniqueEmail(), address: "192.0.2.1" });
    expect(await limitAttempts(fromOffice(), async () => true)).toBe(true);
    expect((await guess(103, fromOffice)).filter((outcome) => outcome === "rate_limited")).toHaveLength(3);
    expect(await guess(1, () => ({ ...fromOffice(), address: "192.0.2.2" }))).toEqual([false]);
  });
});

test("changing a password needs the old one, and ends every session, token and reset link", async () => {
  const actor = await createUser({ password });
  const [session, token, link] = [
    await createSession(db, actor.id),
    await createToken(actor),
    await resetToken(actor.id),
  ];
  const alive = async () => [
    await findSessionActor(session),
    await findTokenActor(token),
    await findResetAccount(link),
  ];
  const change = (currentPassword: string) =>
    changePassword({ actor, currentPassword, password: NEW_PASSWORD });

  await expect(change("wrong")).rejects.toThrow("current password is wrong");
  expect(await alive()).toEqual([actor, actor, actor]);
  await change(password);
  expect(await alive()).toEqual([null, null, null]);
  await expect(signInWithPassword({ email: actor.email, password })).rejects.toThrow("is wrong");
});

describe("a reset link", () => {
  test("works once, ends other access and lifts a block", async () => {
    const { id, email } = await createUser();
    const session = await createSession(db, id);
    await guess(11, () => ({ email }));
    const token = await resetToken(id);
    await resetPassword({ token, password });
    expect(await findSessionActor(session)).toBeNull();
    expect(await findSessionActor(await signInWithPassword({ email, password }))).toMatchObject({ id });
    await expect(resetPassword({ token, password: NEW_PASSWORD })).rejects.toMatchObject({ code: "gone" });
  });

  test("dies when it is replaced, and after a day", async () => {
    const { id } = await createUser();
    const [replaced, token] = [await resetToken(id), await resetToken(id)];
    expect(await findResetAccount(replaced)).toBeNull();
    expect(await findResetAccount(token)).toMatchObject({ id });
    await db.$executeRaw`UPDATE "AccountLink" SET "expiresAt" = "expiresAt" - interval '24 hours 1 second'`;
    await expect(resetPassword({ token, password })).rejects.toMatchObject({ code: "gone" });
  });

  test("is not made for a simulated reviewer", async () => {
    const { id } = await db.user.create({
      data: { name: "Simulated", email: uniqueEmail(), isSimulated: true },
    });
    await expect(resetToken(id)).rejects.toMatchObject({ code: "not_found" });
  });
});
