import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { ZipFile } from "yazl";
import { listFiles } from "@/lib/intake/list-files";
import { previewUpload } from "@/lib/intake/preview-upload";
import { readUpload } from "@/lib/intake/read-upload";
import type { IntakeDocument, IntakeException, IntakeOptions } from "@/lib/intake/types";

export type Files = Record<string, string | Uint8Array>;

/** A temporary folder of files, removed when the test ends. */
export function writeFolder(files: Files) {
  const folder = mkdtempSync(path.join(tmpdir(), "tallymark-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export async function readPath(fileOrFolder: string, options: IntakeOptions = {}) {
  const documents: IntakeDocument[] = [];
  const exceptions: IntakeException[] = [];
  const natives: Record<string, Buffer> = {};
  for await (const item of readUpload(await listFiles(fileOrFolder), options)) {
    if (item.type !== "document") exceptions.push(item);
    else {
      documents.push(item.document);
      if (item.document.native) natives[item.document.id] = await buffer(item.document.native.open());
    }
  }
  return {
    documents,
    exceptions,
    natives,
    texts: Object.fromEntries(documents.map(({ id, text }) => [id, text])),
    /** Each exception as "type code line". */
    codes: exceptions.map(({ type, code, line }) => [type, code, line].filter(Boolean).join(" ")),
  };
}

export function readFiles(files: Files, options: IntakeOptions = {}) {
  return readPath(writeFolder(files), options);
}

export async function previewFiles(files: Files, options: IntakeOptions = {}) {
  return previewUpload(await listFiles(writeFolder(files)), options);
}

export function zipOf(files: Files, { compress = true } = {}) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), name, { compress });
  zip.end();
  return buffer(zip.outputStream);
}

export function datOf(rows: string[][]) {
  return rows.map((row) => `${row.map((cell) => `þ${cell}þ`).join("\x14")}\r\n`).join("");
}
