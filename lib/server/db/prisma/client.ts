import { PrismaPg } from "@prisma/adapter-pg";
import { type Prisma, PrismaClient } from "@/generated/prisma/client";
import { pool } from "../pools";
import { shareLazily } from "../share-lazily";

export type Transaction = Prisma.TransactionClient;

/** The default way to the database. */
export const db = shareLazily(
  "db",
  () =>
    new PrismaClient({
      adapter: new PrismaPg(pool),
      transactionOptions: { maxWait: 15_000, timeout: 60_000 },
    }),
);
