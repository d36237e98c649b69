import { randomUUID } from "node:crypto";
import { createApiToken } from "@/lib/server/auth/api-tokens";
import { hashPassword } from "@/lib/server/auth/password";
import { ACTOR_FIELDS } from "@/lib/server/auth/schemas";
import { createSession, sessionCookieName } from "@/lib/server/auth/sessions";
import { db } from "@/lib/server/db/prisma/client";
import type { Route } from "@/lib/server/http/define-route";
import type { Actor, MatterAccess, Role } from "@/lib/server/matters/permissions";

export function uniqueEmail(name = "person") {
  return `${name.toLowerCase().replace(/\W+/g, ".")}.${randomUUID().slice(0, 8)}@example.com`;
}

const passwordHashes = new Map<string, string>();

/** Hashing is slow on purpose, so give a password only to a user who signs in with it. */
export async function createUser({
  name = "Person One",
  email = uniqueEmail(name),
  isAdmin = false,
  password,
}: Partial<Omit<Actor, "id">> & { password?: string } = {}): Promise<Actor> {
  if (password && !passwordHashes.has(password)) passwordHashes.set(password, await hashPassword(password));
  return db.user.create({
    data: { name, email, isAdmin, passwordHash: password && passwordHashes.get(password) },
    select: ACTOR_FIELDS,
  });
}

/** Gives a user, by default a new one, a role. The result is what use cases take as their caller. */
export async function addMember(matterId: string, role: Role, user?: Actor): Promise<MatterAccess> {
  const actor = user ?? (await createUser({ name: `${role[0].toUpperCase()}${role.slice(1)} One` }));
  await db.member.create({ data: { matterId, userId: actor.id, role } });
  return { actor, matterId, role };
}

/** An empty matter, as its case manager's access to it. */
export async function createMatter({
  name = "Test matter",
  isDemo = false,
  manager,
}: { name?: string; isDemo?: boolean; manager?: Actor } = {}): Promise<MatterAccess> {
  const matter = await db.matter.create({ data: { name, isDemo } });
  return addMember(matter.id, "manager", manager);
}

export async function createToken(actor: Actor) {
  return (await createApiToken({ actor, name: "Test" })).token;
}

/** The `cookie` header of a signed-in browser. */
export async function createSessionCookie(actor: Actor) {
  return `${sessionCookieName(false)}=${await createSession(db, actor.id)}`;
}

export interface CallOptions {
  /** Signed out when absent. */
  as?: Actor | MatterAccess;
  params?: Record<string, string>;
  query?: Record<string, string | number | boolean>;
  /** Bytes and strings go as they are, anything else as JSON. */
  body?: unknown;
  /** POST with a body, otherwise GET. */
  method?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Calls a route's handler without a server. */
export async function callRoute(handler: Route, options: CallOptions = {}): Promise<Response> {
  const { as, params = {}, query = {}, body, signal } = options;
  const headers = new Headers({ host: "127.0.0.1", ...options.headers });
  if (as) headers.set("cookie", await createSessionCookie("actor" in as ? as.actor : as));
  const search = new URLSearchParams(Object.entries(query).map(([key, value]) => [key, String(value)]));
  const raw = body instanceof Uint8Array || typeof body === "string";
  const request = new Request(`http://127.0.0.1/api/v1?${search}`, {
    method: options.method ?? (body === undefined ? "GET" : "POST"),
    body: raw ? (body as BodyInit) : JSON.stringify(body),
    headers,
    signal,
  });
  return handler(request, { params: Promise.resolve(params) });
}
