import { AppError, isAppError } from "./app-error";
import { isEmbeddedDiskFull } from "./full-disk";

const DISK_FULL = /\b(ENOSPC|53100)\b|No space left on device/;
const DATABASE_AWAY =
  /\b(ECONNREFUSED|ECONNRESET|EPIPE|P100[12]|P1017|P2024|P2037|57P0[123]|08[0P]0[0-7]|DatabaseNotReachable)\b|Connection terminated|timeout exceeded when trying to connect|not queryable|Unable to start a transaction|the database system is/;
const READ_ONLY = /\b25006\b/;
const LOCKED = /\b(55P03|40P01)\b/;

/** The codes and messages of an error and its causes, where the drivers put what went wrong. */
function listClues(error: unknown, depth = 0): string[] {
  if (typeof error !== "object" || error === null || depth > 4) return [];
  const { code, originalCode, kind, message, cause, meta, driverAdapterError } = error as Record<
    string,
    unknown
  >;
  return [
    ...[code, originalCode, kind, message].filter((clue) => typeof clue === "string"),
    ...[cause, meta, driverAdapterError].flatMap((inner) => listClues(inner, depth + 1)),
  ];
}

/** The kind and the place only: a driver's message may quote a document. */
export function describeForLog(error: unknown): string {
  const { name, code, stack } = (error ?? {}) as { name?: string; code?: string; stack?: string };
  const frames = stack?.split("\n").filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line)) ?? [];
  return [`Unexpected ${name ?? "error"} ${code ?? ""}`, ...frames].join("\n");
}

function logUnexpected(error: unknown): void {
  console.error(describeForLog(error));
  if (process.env.NODE_ENV === "development" || process.env.NODE_ENV === "test") console.error(error);
}

/** Turns anything thrown into an error that is safe and useful to show. */
export function explainError(error: unknown): AppError {
  if (isAppError(error)) return error;
  const clues = listClues(error).join("\n");
  if (DISK_FULL.test(clues)) {
    return new AppError(
      "disk_full",
      "The server's disk is full, so this was not saved. Ask your admin to free some space, then try again.",
    );
  }
  if (DATABASE_AWAY.test(clues)) {
    return new AppError(
      "unavailable",
      isEmbeddedDiskFull()
        ? "The database has stopped because the server's disk is full. Ask your admin to free some space; saved work is safe."
        : "The database is not answering. Try again in a moment; if it goes on, ask your admin to check PostgreSQL.",
    );
  }
  if (READ_ONLY.test(clues)) {
    return new AppError(
      "unavailable",
      "The database is read-only, as it is during a failover, so nothing can be saved. Try again in a moment; if it goes on, ask your admin to check PostgreSQL.",
    );
  }
  if (LOCKED.test(clues)) {
    return new AppError(
      "unavailable",
      "Another change, such as deleting the matter, is holding this up, so nothing was saved. Try again in a moment.",
    );
  }
  logUnexpected(error);
  return new AppError(
    "internal",
    "Something went wrong on the server. Try again; if it goes on, ask your admin to look at the server's log.",
  );
}
