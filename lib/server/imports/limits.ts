const MB = 1024 * 1024;

export const IMPORT_LIMITS = {
  uploadBytes: 100 * 1024 * MB,
  files: 500_000,
  /** An upload that nobody works on for so long expires. */
  idleDays: 7,
  /** Of one request. */
  chunkBytes: 8 * MB,
  /** A matter's ids and hashes are held in memory while an import loads. */
  matterDocuments: 5_000_000,
};
