import type { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import yauzl from "yauzl";
import type { z } from "zod";
import { readMigrations } from "@/lib/server/db/migrate";
import { SOFTWARE_VERSION } from "@/lib/version";
import { FORMAT, type Manifest, MANIFEST_ENTRY, manifestSchema } from "./manifest";
import { MATTER_FORMAT, type MatterManifest, matterManifestSchema } from "./matter/matter-file";

export interface Archive<Contents> {
  manifest: Contents;
  read(entry: string): Promise<Readable>;
  close(): void;
}

export type Backup = Archive<Manifest>;

const KINDS = {
  [FORMAT]: { noun: "backup", command: "restore" },
  [MATTER_FORMAT]: { noun: "matter export", command: "import-matter" },
};

export function openBackup(file: string): Promise<Backup> {
  return openArchive(file, FORMAT, manifestSchema);
}

export function openMatterExport(file: string): Promise<Archive<MatterManifest>> {
  return openArchive(file, MATTER_FORMAT, matterManifestSchema);
}

/** Refuses a file of another kind, or one that this release could not load. */
async function openArchive<Contents extends Pick<Manifest, "migrations">>(
  file: string,
  format: keyof typeof KINDS,
  schema: z.ZodType<Contents>,
): Promise<Archive<Contents>> {
  const unreadable = (cause: NodeJS.ErrnoException): never => {
    if (cause.code === "ENOENT") throw new Error(`There is no file ${file}.`);
    if (cause.code === "EACCES") throw new Error(`This user may not read ${file}.`);
    throw new Error(`${file} is not a Tallymark ${KINDS[format].noun}, or it is damaged or cut short.`, {
      cause,
    });
  };
  const zip = await yauzl.openPromise(file, { autoClose: false }).catch(unreadable);
  const entries = new Map<string, yauzl.Entry>();
  const read = async (name: string): Promise<Readable> => {
    const entry = entries.get(name);
    if (!entry) throw new Error(`${name} is missing`);
    return zip.openReadStreamPromise(entry);
  };
  const load = async (): Promise<{ format?: unknown }> => {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    return Object(await json(await read(MANIFEST_ENTRY)));
  };

  try {
    const written = await load().catch(unreadable);
    const other = Object.entries(KINDS).find(([name]) => name !== format && name === written.format)?.[1];
    if (other) throw new Error(`${file} is a ${other.noun}. Load it with \`tallymark ${other.command}\`.`);
    const isLaterFormat =
      written.format !== format && String(written.format).startsWith(format.replace(/\d+$/, ""));
    const manifest = isLaterFormat ? undefined : await schema.parseAsync(written).catch(unreadable);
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
