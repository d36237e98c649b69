import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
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

/** A TAR file whose long names are kept as GNU does. */
export function tarOf(files: Files) {
  const entry = (name: string, content: Buffer, type: string) => {
    const header = Buffer.alloc(512);
    header.write(name, 0, 100);
    header.write(content.length.toString(8).padStart(11, "0"), 124);
    header.write(`        ${type}`, 148);
    header.write("ustar  ", 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    return [header, content, Buffer.alloc(-content.length & 511)];
  };
  const blocks = Object.entries(files).flatMap(([name, content]) => [
    ...(name.length > 100 ? entry("././@LongLink", Buffer.from(name), "L") : []),
    ...entry(name, Buffer.from(content), "0"),
  ]);
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** A stored zip with names in any bytes, whose directory and count may disagree with what it holds. */
export function rawZipOf(
  files: [name: string | Buffer, content: string][],
  { stated = files.length, unlisted = -1 } = {},
) {
  const [bodies, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [index, [written, content]] of files.entries()) {
    const [name, bytes] = [Buffer.from(written), Buffer.from(content)];
    const [local, listed] = [Buffer.alloc(30), Buffer.alloc(46)];
    local.write("PK\x03\x04");
    [crc32(bytes), bytes.length, bytes.length, name.length].forEach((value, at) =>
      local.writeUInt32LE(value, 14 + at * 4),
    );
    listed.write("PK\x01\x02");
    local.copy(listed, 16, 14);
    listed.writeUInt32LE(offset, 42);
    bodies.push(local, name, bytes);
    if (index !== unlisted) directory.push(listed, name);
    offset += 30 + name.length + bytes.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt16LE(stated % 65_536, 10);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}
