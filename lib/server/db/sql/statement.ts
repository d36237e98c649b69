import type { Prisma } from "@/generated/prisma/client";
import type { RawQueries } from "../queries";

/** SQL that has not been sent yet, with the way to read its rows. Several can then share one round trip. */
export interface Statement<Result = void> {
  sql: Prisma.Sql;
  read: (rows: never[]) => Result;
}

export function write(sql: Prisma.Sql): Statement {
  return { sql, read: () => {} };
}

export function select<Row, Result>(sql: Prisma.Sql, read: (rows: Row[]) => Result): Statement<Result> {
  return { sql, read };
}

/** Sends one statement by itself, either way to the database. */
export async function run<Result>(tx: RawQueries, { sql, read }: Statement<Result>): Promise<Result> {
  return read(await tx.$queryRaw<never[]>(sql));
}
