import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { findActor } from "@/lib/server/db/sql/access";
import type { Actor } from "@/lib/server/matters/permissions";
import { announceAccessChange } from "./announce-access-change";
import { isSecure } from "./origin";
import { createSecretToken, hashToken, hoursFromNow } from "./secret-token";

const IDLE_HOURS = 12;
export const SESSION_HOURS = 7 * 24;

/** Browsers accept a `__Host-` cookie only over TLS and from this very host, not from a neighbouring subdomain. */
export function sessionCookieName(secure: boolean): string {
  return `${secure ? "__Host-" : ""}tallymark.session`;
}

export function readSessionToken(headers: Headers): string | undefined {
  const prefix = `${sessionCookieName(isSecure(headers))}=`;
  const cookies = headers.get("cookie")?.split(/;\s*/);
  return cookies?.find((cookie) => cookie.startsWith(prefix))?.slice(prefix.length);
}

export async function createSession(tx: Transaction, userId: string): Promise<string> {
  const { token, tokenHash } = createSecretToken();
  await tx.session.deleteMany({ where: { userId, createdAt: { lt: hoursFromNow(-SESSION_HOURS) } } });
  await tx.session.create({ data: { userId, tokenHash } });
  return token;
}

export async function endSession(token: string): Promise<void> {
  await db.session.deleteMany({ where: { tokenHash: hashToken(token) } });
  await announceAccessChange(db);
}

export function findSessionActor(token: string): Promise<Actor | null> {
  const lifetime = { idleHours: IDLE_HOURS, hours: SESSION_HOURS };
  return findActor({ table: "Session", tokenHash: hashToken(token), lifetime });
}

export function findTokenActor(token: string): Promise<Actor | null> {
  return findActor({ table: "ApiToken", tokenHash: hashToken(token) });
}

/** Ends every session, API token and reset link of a user. */
export async function revokeCredentials(tx: Transaction, userId: string): Promise<void> {
  await tx.session.deleteMany({ where: { userId } });
  await tx.apiToken.deleteMany({ where: { userId } });
  await tx.accountLink.deleteMany({ where: { userId } });
  await announceAccessChange(tx);
}
