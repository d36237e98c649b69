import type { Count } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

export interface EarlierCount {
  matterId: string;
  countId: string;
}

/** A count that a new one builds on. Its id comes from a request's body, so nothing has checked its matter yet. */
export async function findEarlier({ matterId, countId }: EarlierCount): Promise<Count> {
  const count = await db.count.findFirst({ where: { id: countId, matterId } });
  if (!count) throw new AppError("invalid", "The earlier count is not one of this matter. Check its id.");
  return count;
}
