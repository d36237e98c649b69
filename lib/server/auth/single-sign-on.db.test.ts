import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { registerByInvitation } from "@/lib/server/members/accept-invitation";
import { inviteMember } from "@/lib/server/members/invitations";
import { createMatter, createToken, createUser, uniqueEmail } from "@/test/builders/people";
import { createSession, findSessionActor, findTokenActor } from "./sessions";
import { signInWithClaims } from "./single-sign-on";

const SETTINGS = {
  issuer: "https://sso.example",
  clientId: "",
  clientSecret: "",
  name: "",
  trustEmail: false,
};

/** Who is then signed in, or why nobody is. */
async function signOn(claims: object, settings = {}) {
  const outcome = await signInWithClaims(
    { ...SETTINGS, ...settings },
    { sub: randomUUID(), email_verified: true, ...claims },
  );
  return "refusal" in outcome ? outcome.refusal : findSessionActor(outcome.sessionToken);
}

async function invite(email: string) {
  return (await inviteMember({ access: await createMatter(), email, role: "reviewer", origin: "" })).token;
}

test("a new person needs an open invitation, and gets no role from signing on", async () => {
  const email = uniqueEmail();
  await invite(email);
  await db.invitation.updateMany({ where: { email }, data: { expiresAt: new Date() } });
  expect(await signOn({ email })).toBe("uninvited");
  await invite(email);
  expect(await signOn({ email: email.toUpperCase(), name: "Reviewer One" })).toMatchObject({
    email,
    name: "Reviewer One",
    isAdmin: false,
  });
  expect(await db.member.count({ where: { user: { email } } })).toBe(0);
});

test("an account made ahead of its owner with their invitation keeps no way in", async () => {
  const email = uniqueEmail();
  const { actor } = await registerByInvitation({
    token: await invite(email),
    name: "Other",
    password: "known to another",
  });
  const [session, token] = [await createSession(db, actor.id), await createToken(actor)];
  expect(await signOn({ email })).toEqual(actor);
  expect([await findSessionActor(session), await findTokenActor(token)]).toEqual([null, null]);
  expect(await db.user.findUnique({ where: { email } })).toMatchObject({ passwordHash: null });
});

test("an address counts only when the provider vouches for it", async () => {
  const user = await createUser();
  const { email } = user;
  for (const email_verified of [false, "false", undefined]) {
    expect(await signOn({ email, email_verified })).toBe("unverified");
  }
  expect(await signOn({ email, email_verified: false }, { trustEmail: true })).toBe("unverified");
  expect(await signOn({ email, email_verified: undefined }, { trustEmail: true })).toEqual(user);
});

test("an account stays with its subject, not its address, until it is deactivated", async () => {
  const user = await createUser();
  await signOn({ sub: "first", email: user.email });
  expect(await signOn({ sub: "successor", email: user.email })).toBe("reassigned");
  expect(await signOn({ sub: "first", email: uniqueEmail() })).toEqual(user);
  expect(await signOn({ sub: "first", email: uniqueEmail() }, { issuer: "https://other.example" })).toBe(
    "uninvited",
  );
  await db.user.update({ where: { id: user.id }, data: { disabledAt: new Date() } });
  expect(await signOn({ sub: "first" })).toBe("disabled");
});
