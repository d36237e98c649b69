import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { PATHS } from "./format";

/** Far above a count of 20,000 reviews over the largest matter. */
const MOST_FILES = 10_000;
const MOST_BYTES_IN_A_FILE = 500 * 1024 * 1024;
const MOST_BYTES = 2 * 1024 * 1024 * 1024;

/** What a desktop adds when a folder is zipped again. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$)/;

function listEntries(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on("entry", (entry: Entry) => entries.push(entry));
    zip.on("end", () => resolve(entries.filter(({ fileName }) => !LITTER.test(fileName))));
    zip.on("error", reject);
  });
}

async function readEntries(zip: ZipFile): Promise<Map<string, Buffer>> {
  const entries = await listEntries(zip);
  const sizes = entries.map(({ uncompressedSize }) => uncompressedSize);
  if (
    sizes.some((size) => size > MOST_BYTES_IN_A_FILE) ||
    sizes.reduce((sum, size) => sum + size, 0) > MOST_BYTES
  ) {
    throw new Error("it unpacks to more than any bundle does");
  }
  const folder = /^[^/]+\//.exec(
    entries.find(({ fileName }) => fileName.endsWith(PATHS.manifest))?.fileName ?? "",
  )?.[0];
  const isNested = folder !== undefined && entries.every(({ fileName }) => fileName.startsWith(folder));
  const open = promisify(zip.openReadStream.bind(zip)) as (entry: Entry) => Promise<NodeJS.ReadableStream>;
  const files = new Map<string, Buffer>();
  for (const entry of entries) {
    const path = isNested ? entry.fileName.slice(folder.length) : entry.fileName;
    // Two programs could each read a different one.
    if (files.has(path)) throw new Error(`it holds two files named ${path}`);
    files.set(path, await buffer(await open(entry)));
  }
  return files;
}

/** A bundle's files by their paths, in memory. Nothing is written to disk. */
export async function readZip(path: string): Promise<Map<string, Buffer>> {
  let zip: ZipFile | undefined;
  try {
    zip = await new Promise<ZipFile>((resolve, reject) =>
      yauzl.open(path, { autoClose: false }, (error, opened) => {
        if (error) return reject(error);
        if (opened.entryCount <= MOST_FILES) return resolve(opened);
        opened.on("error", () => {}).close();
        reject(new Error("it holds more files than any bundle does"));
      }),
    );
    return await readEntries(zip);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new Error(`There is no file at ${path}. Check the path.`);
    if (code === "EISDIR")
      throw new Error(`${path} is a folder. Give the bundle's zip, or zip the folder again.`);
    throw new Error(
      `${path} cannot be read as a bundle (${message.replace(/\.$/, "")}). Ask for it to be sent again.`,
    );
  } finally {
    zip?.close();
  }
}
