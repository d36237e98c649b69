import { describe, expect, test } from "vitest";
import { emailSchema } from "@/lib/server/auth/schemas";
import { db } from "@/lib/server/db/prisma/client";
import { authorize } from "@/lib/server/matters/authorize";
import type { MatterAccess, Role } from "@/lib/server/matters/permissions";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addMember, createMatter, createUser, uniqueEmail } from "@/test/builders/people";
import { acceptInvitation, describeInvitation, registerByInvitation } from "./accept-invitation";
import { inviteMember, listInvitations, revokeInvitation } from "./invitations";
import { changeRole, listMembers, removeMember } from "./members";

const password = "correct horse battery";

function invite(access: MatterAccess, email = uniqueEmail(), role: Role = "reviewer") {
  return inviteMember({ access, email, role, origin: "https://count.example" });
}

describe("an invitation", () => {
  test("makes one account with its role, even when it is used twice at once", async () => {
    const access = await createMatter();
    const { token, email, url } = await invite(access, uniqueEmail(), "observer");
    expect(url).toBe(`https://count.example/invitation?token=${token}`);
    const register = () =>
      registerByInvitation({ token, name: "Observer One", password }).catch(({ code }) => code);
    expect(await Promise.all([register(), register()])).toContain("gone");
    expect(await listMembers(access.matterId)).toMatchObject([
      { role: "manager" },
      { email, role: "observer" },
    ]);
    expect(await listInvitations(access.matterId)).toEqual([]);
    await expect(invite(access, email)).rejects.toThrow("already a member");
  });

  test("does not open an existing account to whoever holds the link", async () => {
    const [access, admin] = [await createMatter(), await createUser({ isAdmin: true })];
    const { token } = await invite(access, admin.email);
    await expect(registerByInvitation({ token, name: "Other", password })).rejects.toThrow(
      "already has an account",
    );
    await expect(acceptInvitation({ token, actor: await createUser() })).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await db.user.findUnique({ where: { id: admin.id } })).toMatchObject({
      ...admin,
      passwordHash: null,
    });
    expect(await acceptInvitation({ token, actor: admin })).toMatchObject({ role: "reviewer" });
  });

  test("dies when it is replaced, withdrawn or a week old", async () => {
    const [access, actor] = [await createMatter(), await createUser()];
    const expectDead = ({ token }: { token: string }) =>
      expect(acceptInvitation({ token, actor })).rejects.toMatchObject({ code: "gone" });
    const [replaced, withdrawn] = [await invite(access, actor.email), await invite(access, actor.email)];
    await expectDead(replaced);

    const invitationId = withdrawn.id;
    await expect(revokeInvitation({ access: await createMatter(), invitationId })).rejects.toMatchObject({
      code: "not_found",
    });
    await revokeInvitation({ access, invitationId });
    await expectDead(withdrawn);

    const old = await invite(access, actor.email);
    await db.$executeRaw`UPDATE "Invitation" SET "expiresAt" = "expiresAt" - interval '168 hours 1 second'`;
    await expectDead(old);
    expect(await listInvitations(access.matterId)).toMatchObject([{ id: old.id, expired: true }]);
  });

  test.each(["", "nobody", "two words@example.com", "simulated-1@Tallymark.invalid"])(
    "is not for %j",
    (email) => {
      expect(emailSchema.safeParse(email).success).toBe(false);
    },
  );
});

test.each(["removed", "made an observer"])(
  "a reviewer who is %s loses their leases and keeps their decisions",
  async (how) => {
    const {
      manager: access,
      matterId,
      countId,
    } = await startTestCount({ documents: buildCollection(8), method: "srs" });
    const { actor } = await addMember(matterId, "reviewer");
    const userId = actor.id;
    await reviewDraws({ countId, reviewerId: userId, limit: 3 });
    const held = (await leaseDraws({ countId, reviewerId: userId, size: 5 })).draws;
    expect(held.length).toBeGreaterThan(0);

    await (how === "removed"
      ? removeMember({ access, userId })
      : changeRole({ access, userId, role: "observer" }));

    await expect(authorize(actor, "count:review", { countId })).rejects.toThrow();
    const { draws } = await leaseDraws({ countId, reviewerId: access.actor.id, size: 5 });
    expect(draws.map(({ drawId }) => drawId)).toEqual(
      expect.arrayContaining(held.map(({ drawId }) => drawId)),
    );
    expect(await db.decision.count({ where: { reviewerId: userId } })).toBe(3);
    expect(await db.draw.count({ where: { countId, outcome: { not: null } } })).toBe(3);
    const events = await db.auditEvent.findMany({ where: { matterId, type: { startsWith: "member." } } });
    expect(events).toMatchObject([{ actorId: access.actor.id, data: { userId } }]);
  },
);

describe("a case manager", () => {
  test("who is the last cannot leave or step down", async () => {
    const access = await createMatter();
    const userId = access.actor.id;
    const deactivated = await addMember(access.matterId, "manager");
    await db.user.update({ where: { id: deactivated.actor.id }, data: { disabledAt: new Date() } });
    await expect(removeMember({ access, userId })).rejects.toThrow("only case manager");
    await expect(changeRole({ access, userId, role: "reviewer" })).rejects.toThrow("only case manager");
  });

  test("remains when two leave at once", async () => {
    const first = await createMatter();
    const both = [first, await addMember(first.matterId, "manager")];
    await Promise.allSettled(both.map((access) => removeMember({ access, userId: access.actor.id })));
    expect(await listMembers(first.matterId)).toMatchObject([{ role: "manager" }]);
  });

  test("who is removed cannot come back through a link, old or new", async () => {
    const access = await createMatter();
    const leaving = await addMember(access.matterId, "manager");
    const [theirs, others] = [await invite(leaving), await invite(access)];
    await removeMember({ access, userId: leaving.actor.id });
    expect(await describeInvitation(theirs.token)).toBeNull();
    expect(await describeInvitation(others.token)).toMatchObject({ matterId: access.matterId });
    await expect(invite(leaving)).rejects.toMatchObject({ code: "forbidden" });
  });

  test("cannot touch a member of another matter", async () => {
    const [access, other] = [await createMatter(), await createMatter()];
    await expect(removeMember({ access, userId: other.actor.id })).rejects.toMatchObject({
      code: "not_found",
    });
  });
});
