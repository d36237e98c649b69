import { afterAll } from "vitest";
import { pool } from "@/lib/server/db/client";
import { createDatabase } from "../create-database";

process.env.DATABASE_URL = await createDatabase();

afterAll(async () => {
  if (!pool.ending) await pool.end();
});
