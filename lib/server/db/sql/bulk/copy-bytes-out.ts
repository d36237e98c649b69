import { to as copyTo } from "pg-copy-streams";
import { pool } from "@/lib/server/db/pools";

/** The header of binary COPY, a row's count of columns, and a value's length. */
const BYTES_BEFORE_VALUE = 19 + 2 + 4;
const BYTES_AFTER_VALUE = 2;

/**
 * The one bytea that a query selects, or null when it selects no row. An ordinary query would send it as
 * hexadecimal, at several times the cost. COPY takes no parameters: put nothing unescaped in the query.
 */
export async function copyBytesOut(query: string): Promise<Buffer | null> {
  const client = await pool.connect();
  const parts: Buffer[] = [];
  try {
    for await (const part of client.query(copyTo(`COPY (${query}) TO STDOUT (FORMAT binary)`))) {
      parts.push(part as Buffer);
    }
  } catch (error) {
    client.release(true);
    throw error;
  }
  client.release();
  const answer = Buffer.concat(parts);
  return answer.length < BYTES_BEFORE_VALUE ? null : answer.subarray(BYTES_BEFORE_VALUE, -BYTES_AFTER_VALUE);
}
