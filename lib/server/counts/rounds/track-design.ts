import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

/** More than a deployment has workers designing one round at once. */
const MAX_UNFINISHED_DESIGNS = 20;

/** Reviewers wait for the count's row meanwhile, so it does not wait for the disk. */
async function beginDesign(countId: string): Promise<boolean> {
  const begun = await db.$executeRaw`
    UPDATE "Count" SET "unfinishedDesigns" = "unfinishedDesigns" + 1
    WHERE id = ${countId}::uuid AND "unfinishedDesigns" < ${MAX_UNFINISHED_DESIGNS}::int
    RETURNING set_config('synchronous_commit', 'off', true)`;
  return begun > 0;
}

async function endDesign(countId: string): Promise<void> {
  await db.$executeRaw`
    UPDATE "Count" SET "unfinishedDesigns" = 0 WHERE id = ${countId}::uuid
    RETURNING set_config('synchronous_commit', 'off', true)`;
}

/** Runs a round's design, unless too many before it never came back: one that kills its worker must not do so for ever. */
export async function trackDesign(countId: string, design: () => Promise<void>): Promise<void> {
  if (!(await beginDesign(countId))) {
    throw new AppError(
      "internal",
      `The worker stopped ${MAX_UNFINISHED_DESIGNS} times while it designed this round, perhaps for lack of memory. Ask your admin to look at the server's log, then try again.`,
    );
  }
  await design().finally(() => endDesign(countId));
}
