import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { lstat } from "node:fs/promises";
import path from "node:path";
import { DiskSource } from "@/lib/intake/bytes/source";
import { type CountedDocument, isPopulationText, readPopulationText } from "@/lib/intake/population-text";
import { readUpload } from "@/lib/intake/read-upload";
import { countOf } from "@/lib/intake/strings";
import type { IntakeDocument, IntakeOptions, UploadFile } from "@/lib/intake/types";
import { RepeatedOcr } from "@/lib/ocr/repeated-ocr";
import type { DocumentReader, RecognisedById, RecordedImport } from "@/lib/report/verify/check-documents";
import { MatterRegister } from "@/lib/server/imports/load/matter-register";

const PAGES_WORTH_A_WORD = 20;

interface Upload {
  files: UploadFile[];
  options: IntakeOptions;
}

/** Only a file with the size of some source is worth hashing. */
async function indexByHash(
  files: readonly UploadFile[],
  sizes: Set<number>,
): Promise<Map<string, UploadFile>> {
  const byHash = new Map<string, UploadFile>();
  for (const file of files) {
    const stats = await lstat(file.path);
    if (!stats.isFile() || !sizes.has(stats.size)) continue;
    const hash = createHash("sha256");
    for await (const chunk of createReadStream(file.path)) hash.update(chunk as Buffer);
    byHash.set(hash.digest("hex"), file);
  }
  return byHash;
}

/**
 * Ids may be made from file names, so an import whose sources are all found, by their hashes, is read under
 * the names that it had. Whatever is given is then read as it is, for documents that came some other way.
 */
async function planUploads(
  given: readonly UploadFile[][],
  imports: readonly RecordedImport[],
): Promise<{ uploads: Upload[]; hasSources: boolean }> {
  const sizes = new Set(imports.flatMap(({ sources }) => sources.map(({ size }) => size)));
  const byHash = await indexByHash(given.flat(), sizes);
  // A link among the sources has no hash, and was not read.
  const hashed = imports.map((each) => ({ ...each, sources: each.sources.filter(({ sha256 }) => sha256) }));
  const found = hashed.filter(
    ({ sources }) => sources.length > 0 && sources.every(({ sha256 }) => byHash.has(sha256 ?? "")),
  );
  const uploads = found.map(({ sources, options }) => ({
    options,
    files: sources.map(({ name, sha256 }) => {
      const file = byHash.get(sha256 ?? "")!.path;
      return { name, path: file, folder: sources.length === 1 ? path.dirname(file) : undefined };
    }),
  }));
  const options = hashed.find((each) => !found.includes(each))?.options ?? {};
  return {
    uploads: [...uploads, ...given.map((files) => ({ files, options }))],
    hasSources: found.length === imports.length,
  };
}

/** A download is given alone, or in a folder beside the bundle, and never among a production's million files. */
async function findPopulationText(given: readonly UploadFile[][]): Promise<DiskSource | undefined> {
  for (const { name, path: file } of given.filter((files) => files.length <= 100).flat()) {
    const stats = await lstat(file);
    const source = new DiskSource(name, file, stats.size);
    if (stats.isFile() && (await isPopulationText(source))) return source;
  }
}

/** Reads files as a matter's imports did, and names each document as the matter would. */
async function* readUploads(
  given: readonly UploadFile[][],
  imports: readonly RecordedImport[],
): AsyncGenerator<IntakeDocument> {
  const held: { id: string; contentHash: string }[] = [];
  for (const { files, options } of (await planUploads(given, imports)).uploads) {
    const register = new MatterRegister();
    held.forEach(({ id, contentHash }, number) => register.add(number, id, contentHash));
    for await (const item of readUpload(files, options)) {
      if (item.type !== "document") continue;
      const admission = register.admit(item.document, held.length);
      if (admission.verdict !== "store") continue;
      held.push({ id: admission.externalId, contentHash: item.document.contentHash });
      yield { ...item.document, id: admission.externalId };
    }
  }
}

/** The population's text as it is, or the files' documents with the text that OCR had given them. */
export async function* readImportedDocuments(
  given: readonly UploadFile[][],
  imports: readonly RecordedImport[],
  recognised: RecognisedById = new Map(),
): AsyncGenerator<CountedDocument> {
  const counted = await findPopulationText(given);
  if (counted) return yield* readPopulationText(counted);
  const pages = [...recognised.values()].reduce((sum, each) => sum + each.pages, 0);
  if (pages >= PAGES_WORTH_A_WORD) {
    console.error(
      `Recognising ${countOf(pages, "scanned page")} again, at seconds a page. With the population's text, this is not needed.`,
    );
  }
  const ocr = new RepeatedOcr();
  try {
    for await (const document of readUploads(given, imports)) {
      const languages = recognised.get(document.id)?.languages;
      yield languages ? { ...document, text: await ocr.readText(document, languages) } : document;
    }
  } finally {
    ocr.close();
  }
}

/** For `verify --documents`: the files that were imported, or the population's text as it was counted. */
export function readerOf(given: readonly UploadFile[][]): DocumentReader {
  return Object.assign(
    (imports: RecordedImport[], recognised?: RecognisedById) =>
      readImportedDocuments(given, imports, recognised),
    {
      hasSources: async (imports: RecordedImport[]) =>
        !(await findPopulationText(given)) && (await planUploads(given, imports)).hasSources,
    },
  );
}
