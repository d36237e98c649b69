/**
 * Raw SQL for the requests that reviewers wait for. It reads like Prisma's, but each statement is prepared once
 * for a connection, and a transaction's statements that start together share one round trip.
 */
import { hash } from "node:crypto";
import type pg from "pg";
import { Prisma } from "@/generated/prisma/client";
import { preparedPool } from "@/lib/server/db/pools";
import type { RawQueries, Template } from "../queries";

export interface PreparedTransaction extends RawQueries {
  /** Sends the commit behind the statements already started, to free their locks a round trip sooner. */
  commit: () => Promise<void>;
}

/** A connection keeps every statement for life, so a statement's text must not vary with its input. */
function prepare(query: Template, parameters: unknown[]): pg.QueryConfig {
  const { text, values } = "raw" in query ? Prisma.sql(query, ...parameters) : query;
  return { name: hash("sha1", text), text, values };
}

function offerQueries(send: (query: pg.QueryConfig) => Promise<pg.QueryResult>): RawQueries {
  return {
    $queryRaw: async <Rows>(query: Template, ...values: unknown[]) =>
      (await send(prepare(query, values))).rows as Rows,
    $executeRaw: async (query, ...values) => (await send(prepare(query, values))).rowCount ?? 0,
  };
}

/** Holds back what is written until this turn of the event loop ends, so that it leaves as one packet. */
function gatherWrites({ connection: { stream } }: pg.PoolClient): void {
  if (stream.writableCorked) return;
  stream.cork();
  process.nextTick(() => stream.uncork());
}

/** Statements run in the order in which they are started, whether or not each is awaited before the next. */
async function runTransaction<Result>(work: (tx: PreparedTransaction) => Promise<Result>): Promise<Result> {
  const client = await preparedPool.connect();
  // The statements behind a failed one fail too, but only the first says why.
  let failure: unknown;
  function send(query: pg.QueryConfig): Promise<pg.QueryResult> {
    gatherWrites(client);
    return client.query(query).catch((error: unknown) => Promise.reject((failure ??= error)));
  }
  let ending: Promise<void> | undefined;
  async function end(command: "COMMIT" | "ROLLBACK"): Promise<void> {
    // PostgreSQL answers the COMMIT of a failed transaction with a ROLLBACK, and no error.
    if ((await send({ text: command })).command !== command) throw failure;
  }
  const tx: PreparedTransaction = {
    ...offerQueries((query) =>
      ending ? Promise.reject(new Error("The transaction has ended.")) : send(query),
    ),
    commit: () => (ending ??= end("COMMIT")),
  };
  try {
    const [, result] = await Promise.all([send({ text: "BEGIN" }), work(tx)]);
    await tx.commit();
    return result;
  } catch (error) {
    await (ending ??= end("ROLLBACK")).catch(() => {});
    throw error;
  } finally {
    // After a failure the connection is closed, with any statement that was only half prepared.
    client.release(failure !== undefined);
  }
}

export const prepared = {
  ...offerQueries((query) => preparedPool.query(query)),
  $transaction: runTransaction,
};
