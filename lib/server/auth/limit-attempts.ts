import { RateLimiterPostgres } from "rate-limiter-flexible";
import { sha256 } from "@/lib/record/chain";
import { recordEvent } from "@/lib/server/audit/record-event";
import { pool } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

const WINDOW_SECONDS = 15 * 60;
const ATTEMPTS = { account: 10, address: 100 };

type Scope = keyof typeof ATTEMPTS;

/** Counts in PostgreSQL, so that all web processes share one allowance. */
function limiter(scope: Scope): RateLimiterPostgres {
  return new RateLimiterPostgres({
    storeClient: pool,
    storeType: "pool",
    tableName: "RateLimit",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: scope,
    points: ATTEMPTS[scope],
    duration: WINDOW_SECONDS,
  });
}

async function recordBlock(email: string): Promise<void> {
  const user = await db.user.findUnique({ where: { email } });
  if (!user) return;
  await db.$transaction((tx) =>
    recordEvent(tx, { actorId: null, type: "user.sign_in_blocked", data: { userId: user.id, email } }),
  );
}

/** Keys are hashed because people type passwords into the address field. */
async function spendAttempt(scope: Scope, key: string): Promise<void> {
  const { consumedPoints, msBeforeNext } = await limiter(scope).penalty(sha256(key));
  if (consumedPoints <= ATTEMPTS[scope]) return;
  if (scope === "account" && consumedPoints === ATTEMPTS.account + 1) await recordBlock(key);
  const minutes = Math.max(1, Math.ceil(msBeforeNext / 60_000));
  throw new AppError(
    "rate_limited",
    `Too many wrong passwords. Try again in ${minutes} ${minutes === 1 ? "minute" : "minutes"}, or ask an admin for a reset link.`,
  );
}

export async function forgetAttempts(email: string): Promise<void> {
  await limiter("account").delete(sha256(email));
}

/** Charges an attempt before `check` runs, so that guesses sent at once all count, and refunds a right one. */
export async function limitAttempts(
  { email, address }: { email: string; address?: string },
  check: () => Promise<boolean>,
): Promise<boolean> {
  if (address) await spendAttempt("address", address);
  await spendAttempt("account", email);
  if (!(await check())) return false;
  await forgetAttempts(email);
  if (address) await limiter("address").reward(sha256(address));
  await db.rateLimit.deleteMany({ where: { expire: { lt: Date.now() } } });
  return true;
}
