import { EmbeddedDatabase } from "./embedded/embedded-database";
import { findDataFolder, findExternalDatabase } from "./environment";

export interface OpenDatabase {
  url: string;
  /** Where the data is, in words for the operator and without the password. */
  place: string;
  close(): Promise<void>;
}

const FOLDER_PROBLEMS: Record<string, string> = {
  ENOSPC: "its disk is full. Free some space there",
  EACCES: "this user may not write there. Run as its owner, or set TALLYMARK_DATA_DIR to another folder",
  EROFS: "its disk is read-only. Set TALLYMARK_DATA_DIR to another folder",
  EEXIST: "a file has that name. Set TALLYMARK_DATA_DIR to a folder",
  ENOTDIR: "part of that path is a file. Set TALLYMARK_DATA_DIR to a folder",
};

/** The database at DATABASE_URL, or else the embedded one, started if it is not running. */
export async function openDatabase(): Promise<OpenDatabase> {
  const url = findExternalDatabase();
  if (url) return { url, place: "the PostgreSQL database at DATABASE_URL", close: async () => {} };

  const folder = findDataFolder();
  try {
    const embedded = await EmbeddedDatabase.open(folder);
    process.env.TALLYMARK_EMBEDDED_FOLDER = folder;
    return { url: embedded.url, place: folder, close: () => embedded.close() };
  } catch (cause) {
    const problem = FOLDER_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ""];
    throw problem ? new Error(`The data folder ${folder} cannot be used: ${problem}.`, { cause }) : cause;
  }
}
