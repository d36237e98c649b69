import { db, pool, type Transaction } from "@/lib/server/db/client";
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

/** One query, on every request. It notes the use once a minute at most, and a failure to do so stops nobody. */
async function findActor(table: "Session" | "ApiToken", token: string, alive: string): Promise<Actor | null> {
  const values = [hashToken(token)];
  const { rows } = await pool.query<Actor & { stale: boolean }>(
    `SELECT u.id, u.name, u.email, u."isAdmin", coalesce(c."lastUsedAt" < now() - interval '1 minute', true) AS stale
     FROM "${table}" c JOIN "User" u ON u.id = c."userId"
     WHERE c."tokenHash" = $1 AND u."disabledAt" IS NULL AND ${alive}`,
    values,
  );
  if (rows.length === 0) return null;
  const { stale, ...actor } = rows[0];
  if (stale) {
    await pool
      .query(`UPDATE "${table}" SET "lastUsedAt" = now() WHERE "tokenHash" = $1`, values)
      .catch(() => {});
  }
  return actor;
}

export function findSessionActor(token: string): Promise<Actor | null> {
  return findActor(
    "Session",
    token,
    `c."lastUsedAt" > now() - interval '${IDLE_HOURS} hours' AND c."createdAt" > now() - interval '${SESSION_HOURS} hours'`,
  );
}

export function findTokenActor(token: string): Promise<Actor | null> {
  return findActor("ApiToken", token, "true");
}

/** Ends every session, API token and reset link of a user. */
export async function revokeCredentials(tx: Transaction, userId: string): Promise<void> {
  await tx.session.deleteMany({ where: { userId } });
  await tx.apiToken.deleteMany({ where: { userId } });
  await tx.accountLink.deleteMany({ where: { userId } });
  await announceAccessChange(tx);
}
