import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";

/** A web process is ready when its database takes writes. It listens only once the migrations are done. */
export async function checkHealth(): Promise<{ status: "ok" } | { status: "unavailable"; message: string }> {
  try {
    // It changes no row, but a read-only database refuses it all the same.
    await db.$executeRaw`DELETE FROM "Setting" WHERE false`;
    return { status: "ok" };
  } catch (error) {
    return { status: "unavailable", message: explainError(error).message };
  }
}
