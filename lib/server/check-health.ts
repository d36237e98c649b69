import { pool } from "@/lib/server/db/pools";
import { explainError } from "@/lib/server/errors/explain-error";

/** A web process is ready when its database answers. It listens only once the migrations are done. */
export async function checkHealth(): Promise<{ status: "ok" } | { status: "unavailable"; message: string }> {
  try {
    await pool.query("SELECT");
    return { status: "ok" };
  } catch (error) {
    return { status: "unavailable", message: explainError(error).message };
  }
}
