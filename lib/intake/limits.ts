const MEGABYTE = 1024 * 1024;

/** Stated in docs/formats.md. Tables, mail stores and zips are streamed, so their own size is not limited here. */
export const LIMITS = {
  /** One message or loose file that is parsed for its text. */
  documentBytes: 256 * MEGABYTE,
  /** One document's text, and one row of a table. */
  textCharacters: 32 * MEGABYTE,
  /** The strings that the cells of a workbook share, which must be held in memory. */
  sharedStringBytes: 512 * MEGABYTE,
  idCharacters: 500,
  columns: 2000,
  /** Zips in zips and messages in messages. */
  nesting: 20,
  /** How many times its own size an archive may expand to, once past `expansionFloorBytes`. */
  expansionRatio: 200,
  expansionFloorBytes: 512 * MEGABYTE,
  files: 2_000_000,
  parserSeconds: 120,
  parserMegabytes: 1536,
} as const;

export function inMegabytes(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE).toLocaleString("en-US")} MB`;
}
