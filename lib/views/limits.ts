const MEGABYTE = 1024 * 1024;

/** Stated in docs/viewer.md. They keep what one file can make a server or a browser do small. */
export const VIEW_LIMITS = {
  /** A PDF is read in ranges, and so may be larger. */
  fileBytes: 256 * MEGABYTE,
  seconds: 20,
  megabytes: 1536,
  /** How many files one web process draws at once. */
  renderers: 4,
  elements: 30_000,
  depth: 90,
  characters: 1_000_000,
  pictures: 300,
  pictureBytes: 12 * MEGABYTE,
  cells: 200_000,
  sheetCharacters: 5_000_000,
  sheetRows: 50_000,
  columns: 500,
  sheets: 250,
  pages: 10_000,
} as const;
