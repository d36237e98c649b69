import type { Import } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { BULKY } from "./get-import";

export type LockedImport = Omit<Import, keyof typeof BULKY>;

const STATES: Record<Import["status"], string> = {
  uploading: "has not finished uploading. Send the rest of it first",
  uploaded: "is fully uploaded. Start it, or cancel it and upload again",
  queued: "has been started. Wait for it to finish, or cancel it",
  running: "is loading. Wait for it to finish, or cancel it",
  done: "is done, and cannot be changed. Make a new import for other files",
  failed: "has failed. Read its error, then try again or make a new import",
  cancelled: "was cancelled. Make a new import",
  removed: "was removed. Make a new import",
};

export function refuseInThisState({ status }: Pick<Import, "status">): AppError {
  return new AppError("conflict", `This import ${STATES[status]}.`);
}

/** Not FOR UPDATE, which would wait for a load in progress: its rows refer to the import. */
export async function lockImport(tx: Transaction, importId: string): Promise<LockedImport> {
  await tx.$executeRaw`SELECT FROM "Import" WHERE id = ${importId}::uuid FOR NO KEY UPDATE`;
  return tx.import.findUniqueOrThrow({ where: { id: importId }, omit: BULKY });
}
