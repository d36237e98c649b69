/** The way to the database for requests that reviewers wait for. Each statement is prepared once for a connection. */
import { hash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { Prisma } from "@/generated/prisma/client";
import { openPool } from "../pools";
import type { RawQueries, Template } from "../queries";
import { holdConnection, offerOutsideTransactions } from "../share-connections";
import type { Statement } from "./statement";

const LOCK_NOT_AVAILABLE = "55P03";
const LOCK_PAUSE_MILLISECONDS = 500;
const LOCK_PATIENCE_MILLISECONDS = 10_000;

/** A statement that is false or absent is passed over. */
type Batch = readonly (Statement<unknown> | false | null | undefined)[];
type ResultOf<Entry> = Entry extends Statement<infer Result> ? Result : undefined;
type Results<Statements extends Batch> = { [Place in keyof Statements]: ResultOf<Statements[Place]> };

export interface PreparedTransaction extends RawQueries {
  /** Runs the statements in the order given, in one round trip. Each sees what those before it did. */
  batch: <Statements extends Batch>(...statements: Statements) => Promise<Results<Statements>>;
  /** The same with the commit behind them, which frees their locks a round trip sooner. */
  commit: <Statements extends Batch>(...statements: Statements) => Promise<Results<Statements>>;
}

const reviewPool = offerOutsideTransactions(() => openPool("review"));
const accessPool = offerOutsideTransactions(() => openPool("access"));

/** A connection keeps every statement for life, so a statement's text must not vary with its input. */
function prepare(query: Template, parameters: unknown[] = []): pg.QueryConfig {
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

/** Waits for a lock without a connection, so that one stuck count cannot use up the pool. */
async function outwaitLocks<Result>(attempt: () => Promise<Result>, askedAt = Date.now()): Promise<Result> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const isLocked = (error as pg.DatabaseError).code === LOCK_NOT_AVAILABLE;
      if (!isLocked || Date.now() - askedAt > LOCK_PATIENCE_MILLISECONDS) throw error;
      await sleep(LOCK_PAUSE_MILLISECONDS);
    }
  }
}

async function runTransaction<Result>(work: (tx: PreparedTransaction) => Promise<Result>): Promise<Result> {
  const client = await reviewPool.connect();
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
  const sendIfOpen = (query: pg.QueryConfig): Promise<pg.QueryResult> =>
    ending ? Promise.reject(new Error("The transaction has ended.")) : send(query);
  // The only place that relies on the driver sending queries in the order in which it gets them.
  async function sendInOrder<Statements extends Batch>(
    statements: Statements,
    commits: boolean,
  ): Promise<Results<Statements>> {
    const sent = statements.map((statement) => (statement ? sendIfOpen(prepare(statement.sql)) : undefined));
    if (commits) ending ??= end("COMMIT");
    const [answers] = await Promise.all([Promise.all(sent), ending]);
    return statements.map((statement, place) =>
      statement ? statement.read(answers[place]?.rows as never[]) : undefined,
    ) as Results<Statements>;
  }
  const tx: PreparedTransaction = {
    ...offerQueries(sendIfOpen),
    batch: (...statements) => sendInOrder(statements, false),
    commit: (...statements) => sendInOrder(statements, true),
  };
  try {
    // Not awaited, so that it travels with the first statements. Its failure is theirs too.
    send({ text: "BEGIN" }).catch(() => {});
    const result = await holdConnection(() => work(tx));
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
  ...offerQueries((query) => outwaitLocks(() => reviewPool.query(query))),
  /** `work` is run again if it meets a lock, until some seconds after `askedAt`. */
  $transaction: <Result>(
    work: (tx: PreparedTransaction) => Promise<Result>,
    askedAt?: number,
  ): Promise<Result> => outwaitLocks(() => runTransaction(work), askedAt),
};

/** For who is asking and what they may do, which every request needs first. */
export const preparedAccess = offerQueries((query) => accessPool.query(query));
