import { Prisma } from "@/generated/prisma/client";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { prepared } from "@/lib/server/db/sql/prepared";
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
  const [credentials, tokenHash] = [Prisma.raw(`"${table}"`), hashToken(token)];
  const [found] = await prepared.$queryRaw<(Actor & { stale: boolean })[]>`
    SELECT u.id, u.name, u.email, u."isAdmin", coalesce(c."lastUsedAt" < now() - interval '1 minute', true) AS stale
    FROM ${credentials} c JOIN "User" u ON u.id = c."userId"
    WHERE c."tokenHash" = ${tokenHash} AND u."disabledAt" IS NULL AND ${Prisma.raw(alive)}`;
  if (!found) return null;
  const { stale, ...actor } = found;
  if (stale) {
    await prepared.$executeRaw`UPDATE ${credentials} SET "lastUsedAt" = now() WHERE "tokenHash" = ${tokenHash}`.catch(
      () => {},
    );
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
