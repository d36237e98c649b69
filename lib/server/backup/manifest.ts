import { createHash } from "node:crypto";
import { Transform } from "node:stream";
import { z } from "zod";

// A backup is a ZIP file: manifest.json, and each table in PostgreSQL's COPY text format, which every
// version of PostgreSQL reads.

export const MANIFEST_ENTRY = "manifest.json";
export const FORMAT = "tallymark-backup/1";

export const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  tables: z.array(
    z.object({ name: z.string(), columns: z.array(z.string()), rows: z.number(), sha256: z.string() }),
  ),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** Work that was waiting or under way. It is queued again, so that no import or count is left stuck. */
  jobs: z.array(
    z.object({ task: z.string(), payload: z.unknown(), key: z.string().nullable(), maxAttempts: z.number() }),
  ),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest["tables"][number];

/** The same text on any server, however it is configured, and no time limit on a large table. */
export const COPY_SESSION = `
  SET LOCAL datestyle = ISO; SET LOCAL extra_float_digits = 3;
  SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`;

export function entryOf(table: Pick<Table, "name">): string {
  return `tables/${table.name}.copy`;
}

/** Passes bytes through, and gives their SHA-256 at the end. */
export function createChecksum(): { stream: Transform; read(): string } {
  const hash = createHash("sha256");
  const stream = new Transform({
    transform(chunk: Buffer, _, done) {
      hash.update(chunk);
      done(null, chunk);
    },
  });
  return { stream, read: () => hash.digest("hex") };
}

export function nameBackup(label: string): string {
  return `tallymark-${label}-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}.zip`;
}

export function describeContents({ tables }: Pick<Manifest, "tables">): string {
  const parts = ["Matter", "Document", "Count", "Decision"].map((name) => {
    const rows = tables.find((table) => table.name === name)?.rows ?? 0;
    return `${rows.toLocaleString("en-US")} ${name.toLowerCase()}${rows === 1 ? "" : "s"}`;
  });
  return parts.join(", ");
}
