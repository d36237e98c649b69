import type { Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

interface CheckerOptions {
  matterId: string;
  /** The case manager who names them. An admin manages a matter without being a member. */
  actorId: string;
  checkerIds: string[];
  /** Reviews remain, so someone must be left to do them. */
  needsReviewer: boolean;
}

/** The checkers, each once and in a fixed order, or an error that says why they will not do. */
export async function checkCheckers(tx: Transaction, options: CheckerOptions): Promise<string[]> {
  const { matterId, actorId, needsReviewer } = options;
  const members = await tx.member.findMany({
    where: { matterId, role: { not: "observer" }, user: { disabledAt: null } },
    select: { userId: true },
  });
  const team = new Set([actorId, ...members.map(({ userId }) => userId)]);
  const checkerIds = [...new Set(options.checkerIds)].sort();
  if (!checkerIds.every((id) => team.has(id))) {
    throw new AppError(
      "invalid",
      "A checker must be a case manager or a reviewer of this matter. Invite them first.",
    );
  }
  if (needsReviewer && checkerIds.length === team.size) {
    throw new AppError(
      "invalid",
      "Checkers do not review, so nobody would be left to. Name fewer checkers, or invite a reviewer.",
    );
  }
  return checkerIds;
}
