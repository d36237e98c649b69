import { disconnect } from "@/lib/server/db/pools";
import { migrate } from "@/lib/server/db/migrate";
import { type OpenDatabase, openDatabase } from "./open-database";

/** Runs a command's work with the database migrated and DATABASE_URL set, whether or not a server is up. */
export async function withDatabase<Result>(
  work: (database: OpenDatabase) => Promise<Result>,
): Promise<Result> {
  const database = await openDatabase();
  try {
    await migrate(database.url);
    process.env.DATABASE_URL = database.url;
    return await work(database).finally(disconnect);
  } finally {
    await database.close();
  }
}
