import { PrismaPg } from "@prisma/adapter-pg";
import { Prisma, PrismaClient } from "@/generated/prisma/client";
import { openPool } from "../pools";
import { holdConnection, offerOutsideTransactions, share } from "../share-connections";

export type Transaction = Prisma.TransactionClient;

function createClient(): PrismaClient {
  const client = new PrismaClient({
    adapter: new PrismaPg(openPool("general")),
    transactionOptions: { maxWait: 15_000, timeout: 60_000 },
  });
  const $transaction = (work: (tx: Transaction) => Promise<unknown>, options?: object): Promise<unknown> =>
    client.$transaction((tx) => holdConnection(() => work(tx)), options);
  return new Proxy(client, {
    get: (target, property) => (property === "$transaction" ? $transaction : Reflect.get(target, property)),
  });
}

/** Each bundle may have its own copy of Prisma, and a client knows only the `Prisma.sql` of its own. */
const clients = share("prisma", () => new WeakMap<object, PrismaClient>());

function openClient(): PrismaClient {
  if (!clients.has(Prisma.sql)) clients.set(Prisma.sql, createClient());
  return clients.get(Prisma.sql)!;
}

/** The default way to the database. Give `$transaction` a function, never a list. */
export const db = offerOutsideTransactions(openClient);
