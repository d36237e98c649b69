import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";

const HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
const TRAILER = Buffer.from([0xff, 0xff]);
const POSTGRES_EPOCH = Date.UTC(2000, 0, 1);
const JSONB_VERSION = "\x01";
const PAGE_BYTES = 256 * 1024;

export function uuidBytes(uuid: string): Buffer {
  return Buffer.from(uuid.replaceAll("-", ""), "hex");
}

/** Rows for one table in COPY's binary format, which needs no escaping on this side or parsing on that. */
export class CopyRows {
  private readonly pages: Uint8Array[] = [];
  private page = Buffer.alloc(0);
  private used = 0;
  private bytesInPages = 0;

  constructor(
    private readonly table: string,
    private readonly columns: readonly string[],
  ) {}

  get size(): number {
    return this.bytesInPages + this.used;
  }

  /** Starts a row. Its values follow in the order of the columns. */
  row(): this {
    this.reserve(2);
    this.used = this.page.writeInt16BE(this.columns.length, this.used);
    return this;
  }

  text(value: string | null): this {
    if (value === null) return this.length(-1);
    this.reserve(4 + (value.length < PAGE_BYTES / 16 ? 3 * value.length : Buffer.byteLength(value)));
    const length = this.page.write(value, this.used + 4);
    this.used = this.page.writeInt32BE(length, this.used) + length;
    return this;
  }

  json(value: unknown): this {
    return this.text(JSONB_VERSION + JSON.stringify(value));
  }

  /** For bytea, and for uuid by way of `uuidBytes`. */
  bytes(value: Uint8Array | null): this {
    if (value === null) return this.length(-1);
    this.length(value.length).page.set(value, this.used);
    this.used += value.length;
    return this;
  }

  integer(value: number | null): this {
    if (value === null) return this.length(-1);
    this.used = this.length(4).page.writeInt32BE(value, this.used);
    return this;
  }

  bigInteger(value: bigint): this {
    this.used = this.length(8).page.writeBigInt64BE(value, this.used);
    return this;
  }

  boolean(value: boolean): this {
    this.used = this.length(1).page.writeUInt8(Number(value), this.used);
    return this;
  }

  timestamp(isoDate: string | null): this {
    if (isoDate === null) return this.length(-1);
    return this.bigInteger(BigInt(Date.parse(isoDate) - POSTGRES_EPOCH) * 1000n);
  }

  async copyInto(client: pg.ClientBase): Promise<void> {
    if (this.size === 0) return;
    const columns = this.columns.map((name) => `"${name}"`).join();
    const target = client.query(copyFrom(`COPY "${this.table}" (${columns}) FROM STDIN (FORMAT binary)`));
    await pipeline([HEADER, ...this.pages, this.page.subarray(0, this.used), TRAILER], target);
  }

  /** Writes a value's length, -1 for null, and makes room for the value. */
  private length(bytes: number): this {
    this.reserve(4 + Math.max(0, bytes));
    this.used = this.page.writeInt32BE(bytes, this.used);
    return this;
  }

  private reserve(bytes: number): void {
    if (this.used + bytes <= this.page.length) return;
    if (this.used > 0) this.pages.push(this.page.subarray(0, this.used));
    this.bytesInPages += this.used;
    this.page = Buffer.allocUnsafe(Math.max(PAGE_BYTES, bytes));
    this.used = 0;
  }
}
