import { PrismaPg } from "@prisma/adapter-pg";
import { type Prisma, PrismaClient } from "@/generated/prisma/client";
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

/** The default way to the database. Give `$transaction` a function, never a list. */
export const db = offerOutsideTransactions(() => share("prisma", createClient));
