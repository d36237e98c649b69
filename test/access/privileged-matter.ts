import { createApiToken } from "@/lib/server/auth/api-tokens";
import { db } from "@/lib/server/db/prisma/client";
import type { Actor } from "@/lib/server/matters/permissions";
import { inviteMember } from "@/lib/server/members/invitations";
import { removeMember } from "@/lib/server/members/members";
import { listPathParameters } from "@/lib/server/openapi/list-operations";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, reviewDraws, startTestCount } from "../builders/counts";
import { buildNative } from "../builders/documents";
import { addMember, createSessionCookie, createUser, uniqueEmail } from "../builders/people";
import type { Caller } from "./who-may";

/** In the text, subject and native file of every document, and in every note. */
export const PRIVILEGED = "privilegedadvice";

/** A count under way, with a real id for every parameter that a path can hold. */
async function buildMatter(marker: string) {
  const documents = buildCollection(12).map(({ text, ...sketch }) => ({
    ...sketch,
    text: `${text} ${marker}`,
    subject: marker,
    native: buildNative("note.pdf", `%PDF-1.7 ${marker}`),
  }));
  const { manager, matterId, countId } = await startTestCount({ documents, method: "srs" });
  const reviewer = await addMember(matterId, "reviewer");
  const reviewerId = reviewer.actor.id;
  await reviewDraws({ countId, reviewerId, limit: 3, call: () => ({ outcome: "relevant", note: marker }) });
  const [{ drawId, documentId }] = (await leaseDraws({ countId, reviewerId, size: 1 })).draws;
  const ids: Record<string, string> = {
    matterId,
    countId,
    drawId,
    documentId: String(documentId),
    importId: (await db.import.findFirstOrThrow({ where: { matterId } })).id,
    userId: (await addMember(matterId, "reviewer")).actor.id,
    invitationId: (
      await inviteMember({ access: manager, email: uniqueEmail(), role: "reviewer", origin: "" })
    ).id,
    tokenId: (await createApiToken({ actor: manager.actor, name: "Script" })).id,
  };
  return { manager, reviewer, ids };
}

/** Two matters, and the cookie of each kind of caller. */
export async function buildPrivilegedMatter() {
  const { manager, reviewer, ids } = await buildMatter(PRIVILEGED);
  const other = await buildMatter("another matter");
  const removed = await addMember(manager.matterId, "manager");
  const actors: Record<Exclude<Caller, "signed out">, Actor> = {
    manager: manager.actor,
    reviewer: reviewer.actor,
    observer: (await addMember(manager.matterId, "observer")).actor,
    admin: await createUser({ isAdmin: true }),
    outsider: other.manager.actor,
    "removed member": removed.actor,
  };
  const cookies = { "signed out": "" } as Record<Caller, string>;
  for (const [caller, actor] of Object.entries(actors))
    cookies[caller as Caller] = await createSessionCookie(actor);
  await removeMember({ access: manager, userId: removed.actor.id });
  return { ids, otherIds: other.ids, actors, cookies, manager };
}
export type World = Awaited<ReturnType<typeof buildPrivilegedMatter>>;

export function pickParams(path: string, ids: Record<string, string>) {
  return Object.fromEntries(
    listPathParameters(path).map((name) => {
      if (!ids[name]) throw new Error(`Give {${name}} a real value in buildMatter.`);
      return [name, ids[name]];
    }),
  );
}
