// For each route that needs more than the common ids, a request that must succeed, and the state that it needs.
import { randomUUID } from "node:crypto";
import { createApiToken } from "@/lib/server/auth/api-tokens";
import { hashPassword } from "@/lib/server/auth/password";
import { createResetLink } from "@/lib/server/auth/reset-password";
import { createSetupLink } from "@/lib/server/auth/setup";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { pauseCount } from "@/lib/server/counts/course/pause-count";
import { db } from "@/lib/server/db/prisma/client";
import { createImport } from "@/lib/server/imports/create-import";
import { receiveChunk } from "@/lib/server/imports/receive-chunk";
import type { Actor } from "@/lib/server/matters/permissions";
import { inviteMember } from "@/lib/server/members/invitations";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, reviewDraws, startTestCount } from "../builders/counts";
import { addDocuments } from "../builders/documents";
import { addMember, createMatter, createUser, uniqueEmail } from "../builders/people";
import type { World } from "./privileged-matter";

export interface ValidRequest {
  ids?: Record<string, string>;
  body?: unknown;
  query?: Record<string, string>;
  /** Puts back what the request or its preparation took from the other callers. */
  restore?: () => Promise<unknown>;
}

type Prepare = (world: World, actor: Actor) => ValidRequest | Promise<ValidRequest>;

const PASSWORD = "a long password for tests";
const CSV = Buffer.from("id,text\nA-1,Hello\n");
const FILES = [{ name: "one.csv", size: CSV.length }];
const reason = "For the record";
const tokenOf = (path: string) => new URLSearchParams(path.split("?")[1]).get("token");

async function invite({ manager }: World, email = uniqueEmail()) {
  return inviteMember({ access: manager, email, role: "observer", origin: "" });
}

async function newMember({ ids }: World) {
  return { userId: (await addMember(ids.matterId, "reviewer")).actor.id };
}

async function newCount({ manager }: World, options: Parameters<typeof startTestCount>[0] = {}) {
  const { countId } = await startTestCount({ manager, method: "srs", budget: 2, ...options });
  return { countId };
}

async function reviewedCount(world: World, hasChecks = false) {
  const checks = hasChecks ? { size: 1, checkerIds: [world.manager.actor.id] } : null;
  const ids = await newCount(world, { checks });
  await reviewDraws({ ...ids, reviewerId: world.ids.userId });
  return ids;
}

async function finalCount(world: World, entries?: Uint8Array<ArrayBuffer>) {
  const ids = await reviewedCount(world);
  await finishCount({ ...ids, actorId: world.manager.actor.id });
  if (entries) await db.ranking.create({ data: { ...ids, entries, curve: [] } });
  return { ids };
}

/** A draw in the caller's own hand, in a count of its own. */
async function heldDraw(world: World, actor: Actor) {
  const { countId } = await newCount(world);
  const [{ drawId }] = (await leaseDraws({ countId, reviewerId: actor.id, size: 1 })).draws;
  return { countId, drawId };
}

async function newImport({ ids, manager }: World, { isUploaded = false } = {}) {
  const { id: importId } = await createImport({
    matterId: ids.matterId,
    actorId: manager.actor.id,
    name: "One",
    files: FILES,
  });
  if (isUploaded) await receiveChunk({ importId, offset: 0, bytes: CSV });
  return { importId };
}

/** A count in a state that would take many reviews, or a failure, to reach. */
async function countInProgress(world: World, data: object) {
  const ids = await newCount(world);
  await db.count.update({ where: { id: ids.countId }, data });
  return ids;
}

const withBody =
  (body: unknown): Prepare =>
  () => ({ body });
const onHeldDraw =
  (body?: () => object): Prepare =>
  async (world, actor) => ({ ids: await heldDraw(world, actor), body: body?.() });
const onDoneImport =
  (body?: object): Prepare =>
  async ({ ids }) => {
    const { importId } = await addDocuments(ids.matterId, [{ id: randomUUID(), text: randomUUID() }]);
    return { ids: { importId }, body };
  };
const onNewCount =
  (body: object): Prepare =>
  async (world) => ({ ids: await newCount(world), body });

export const VALID_REQUESTS: Record<string, Prepare> = {
  async "POST /setup"() {
    const admins = await db.user.updateManyAndReturn({ where: { isAdmin: true }, data: { isAdmin: false } });
    return {
      body: {
        token: tokenOf((await createSetupLink())!),
        name: "Admin",
        email: uniqueEmail(),
        password: PASSWORD,
      },
      restore: () =>
        db.user.updateMany({ where: { id: { in: admins.map(({ id }) => id) } }, data: { isAdmin: true } }),
    };
  },
  async "POST /password-reset"() {
    const { path } = await createResetLink({ actorId: null, account: { id: (await createUser()).id } });
    return { body: { token: tokenOf(path), password: PASSWORD } };
  },
  "POST /invitations/register": async (world) => ({
    body: { token: (await invite(world)).token, name: "Newcomer", password: PASSWORD },
  }),
  async "POST /invitations/accept"(world, actor) {
    const manager = await createMatter();
    return {
      body: { token: (await invite({ ...world, manager }, actor.email)).token },
      restore: () => db.member.deleteMany({ where: { matterId: manager.matterId } }),
    };
  },
  "PATCH /account": withBody({ name: "Renamed" }),
  async "PUT /account/password"(_, actor) {
    const sessions = await db.session.findMany({ where: { userId: actor.id } });
    await db.user.update({ where: { id: actor.id }, data: { passwordHash: await hashPassword(PASSWORD) } });
    return {
      body: { currentPassword: PASSWORD, password: `${PASSWORD}, changed` },
      restore: () => db.session.createMany({ data: sessions, skipDuplicates: true }),
    };
  },
  "POST /account/tokens": withBody({ name: "Script" }),
  "DELETE /account/tokens/{tokenId}": async (_, actor) => ({
    ids: { tokenId: (await createApiToken({ actor, name: "Old" })).id },
  }),
  "POST /matters": withBody({ name: "New matter" }),
  // Loading the demo's messages is another test's work.
  "POST /demo": () => ({ restore: () => db.$executeRaw`DELETE FROM graphile_worker._private_jobs` }),
  "PATCH /admin/users/{userId}": async () => ({
    ids: { userId: (await createUser()).id },
    body: { isActive: false },
  }),
  "DELETE /matters/{matterId}": async () => ({
    ids: { matterId: (await createMatter()).matterId },
    body: { name: "Test matter" },
  }),

  "PATCH /matters/{matterId}": withBody({ name: "Renamed" }),
  "PATCH /matters/{matterId}/members/{userId}": async (world) => ({
    ids: await newMember(world),
    body: { role: "observer" },
  }),
  "DELETE /matters/{matterId}/members/{userId}": async (world) => ({ ids: await newMember(world) }),
  "POST /matters/{matterId}/invitations": () => ({ body: { email: uniqueEmail(), role: "reviewer" } }),
  "DELETE /matters/{matterId}/invitations/{invitationId}": async (world) => ({
    ids: { invitationId: (await invite(world)).id },
  }),

  "POST /matters/{matterId}/imports": withBody({ name: "One", files: FILES }),
  "POST /imports/{importId}/files": async (world) => ({
    ids: await newImport(world),
    body: { files: [{ name: "two.csv", size: 1 }], position: 1 },
  }),
  "PUT /imports/{importId}/upload": async (world) => ({ ids: await newImport(world), body: CSV }),
  "GET /imports/{importId}/preview": async (world) => ({ ids: await newImport(world, { isUploaded: true }) }),
  "PUT /imports/{importId}/preview": async (world) => ({
    ids: await newImport(world, { isUploaded: true }),
    body: { options: {} },
  }),
  "POST /imports/{importId}/start": async (world) => ({ ids: await newImport(world, { isUploaded: true }) }),
  "POST /imports/{importId}/cancel": async (world) => ({ ids: await newImport(world) }),

  "POST /matters/{matterId}/counts": withBody({ question: "Is it relevant?", budget: 2, method: "srs" }),
  "PATCH /counts/{countId}": withBody({ hourlyRate: 50 }),
  "GET /counts/{countId}/breakdown": () => ({ query: { field: "custodian" } }),
  "POST /counts/{countId}/abandon": onNewCount({ reason }),
  "POST /counts/{countId}/extend": onNewCount({ reason, budget: 4 }),
  "POST /counts/{countId}/instructions": withBody({ reason, instructions: "Drafts count." }),
  "POST /counts/{countId}/pause": onNewCount({ reason }),
  async "POST /counts/{countId}/resume"(world, actor) {
    const ids = await newCount(world);
    await pauseCount({ ...ids, actorId: actor.id, reason });
    return { ids, body: { reason } };
  },
  "POST /counts/{countId}/retry": async (world) => ({
    ids: await countInProgress(world, { designError: "It failed." }),
  }),
  "POST /counts/{countId}/stop": async (world) => ({
    ids: await countInProgress(world, { fullyDrawn: false }),
    body: { reason },
  }),
  "POST /counts/{countId}/finish": async (world) => ({ ids: await reviewedCount(world) }),
  async "PUT /counts/{countId}/simulation"({ manager }) {
    const demo = await createMatter({ isDemo: true, manager: manager.actor });
    const { countId } = await startTestCount({ manager: demo, method: "srs", documents: buildCollection(2) });
    return { ids: { countId }, body: { simulating: false } };
  },
  "POST /counts/{countId}/checks": async (world) => ({ ids: await reviewedCount(world, true) }),
  "PUT /counts/{countId}/checks/checkers": async (world, actor) => ({
    ids: await reviewedCount(world, true),
    body: { reason, checkerIds: [actor.id] },
  }),
  "POST /counts/{countId}/checks/waiver": async (world) => ({
    ids: await reviewedCount(world, true),
    body: { reason },
  }),
  "POST /counts/{countId}/second-reviews/waiver": withBody({ reason }),

  async "POST /counts/{countId}/decisions"(world, actor) {
    const ids = await heldDraw(world, actor);
    return { ids, body: { id: randomUUID(), drawId: ids.drawId, outcome: "relevant" } };
  },
  "POST /counts/{countId}/draws/{drawId}/skip": onHeldDraw(),
  "POST /counts/{countId}/draws/{drawId}/recall": onHeldDraw(),
  "POST /counts/{countId}/draws/{drawId}/release": onHeldDraw(),
  "POST /counts/{countId}/draws/{drawId}/referral": onHeldDraw(() => ({ id: randomUUID() })),
  "POST /counts/{countId}/draws/{drawId}/ruling": onHeldDraw(() => ({
    id: randomUUID(),
    outcome: "relevant",
  })),
  "POST /counts/{countId}/draws/{drawId}/assignment": async (world, actor) => ({
    ids: await heldDraw(world, actor),
    body: { reviewerId: world.ids.userId },
  }),
  "POST /matters/{matterId}/documents/term-hits": withBody({ query: "gas OR power" }),
  "PATCH /matters/{matterId}/ocr": withBody({ paused: false }),
  "POST /matters/{matterId}/ocr/repeat": withBody({ which: "failed" }),
  "POST /matters/{matterId}/column-mappings": withBody({ column: "custodian", field: "to" }),
  "GET /imports/{importId}/removal": onDoneImport(),
  "POST /imports/{importId}/remove": onDoneImport({}),
  "PUT /imports/{importId}/left-out": onDoneImport({ leftOut: true }),

  "POST /matters/{matterId}/count-preview": withBody({}),
  "PUT /counts/{countId}/name": withBody({ name: "Pipeline" }),
  async "POST /matters/{matterId}/demo-validation"({ manager }) {
    const demo = await createMatter({ isDemo: true, manager: manager.actor });
    await addDocuments(demo.matterId, buildCollection(4));
    return { ids: { matterId: demo.matterId } };
  },
  "GET /counts/{countId}/missed.csv": async (world) => ({
    ids: await newCount(world, { validation: { produced: { kind: "ids", ids: [] } } }),
  }),
  "POST /counts/{countId}/ranking": (world) => finalCount(world),
  "GET /counts/{countId}/ranking.csv": (world) => finalCount(world, new Uint8Array(6)),
  "GET /counts/{countId}/ranking.dat": (world) => finalCount(world, new Uint8Array(6)),
};
