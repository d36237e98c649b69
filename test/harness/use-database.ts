import { afterAll } from "vitest";
import { disconnect } from "@/lib/server/db/pools";
import { createDatabase } from "../create-database";

process.env.DATABASE_URL = await createDatabase();

afterAll(disconnect);
