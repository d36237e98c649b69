import type { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import yauzl from "yauzl";
import { readMigrations } from "@/lib/server/db/migrate";
import { SOFTWARE_VERSION } from "@/lib/version";
import { FORMAT, type Manifest, MANIFEST_ENTRY, manifestSchema } from "./manifest";

export interface Backup {
  manifest: Manifest;
  read(entry: string): Promise<Readable>;
  close(): void;
}

/** Refuses a file that is no backup, or one that this release could not restore. */
export async function openBackup(file: string): Promise<Backup> {
  const unreadable = (cause: NodeJS.ErrnoException): never => {
    if (cause.code === "ENOENT") throw new Error(`There is no file ${file}.`);
    if (cause.code === "EACCES") throw new Error(`This user may not read ${file}.`);
    throw new Error(`${file} is not a Tallymark backup, or it is damaged or cut short.`, { cause });
  };
  const zip = await yauzl.openPromise(file, { autoClose: false }).catch(unreadable);
  const entries = new Map<string, yauzl.Entry>();
  const read = async (name: string): Promise<Readable> => {
    const entry = entries.get(name);
    if (!entry) throw new Error(`${name} is missing`);
    return zip.openReadStreamPromise(entry);
  };
  const load = async (): Promise<Manifest | undefined> => {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    const written = (await json(await read(MANIFEST_ENTRY))) as { format?: string };
    const isLaterFormat = written.format !== FORMAT && written.format?.startsWith("tallymark-backup/");
    return isLaterFormat ? undefined : manifestSchema.parse(written);
  };

  try {
    const manifest = await load().catch(unreadable);
    const known = readMigrations().map(({ name }) => name);
    if (!manifest?.migrations.every((name) => known.includes(name))) {
      throw new Error(
        `${file} was made by a newer release of Tallymark than this one (${SOFTWARE_VERSION}). Install that.`,
      );
    }
    return { manifest, read, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error;
  }
}
