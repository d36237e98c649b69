/** Reading what a report's tests write. None of it needs the database. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readZip } from "@/lib/report/bundle/read-zip";

export function createScratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "tallymark-report-"));
  return {
    write(name: string, content: string | Uint8Array) {
      writeFileSync(path.join(folder, name), content);
      return path.join(folder, name);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export async function unzip(bytes: Buffer) {
  const scratch = createScratchFolder();
  return readZip(scratch.write("archive.zip", bytes)).finally(scratch.remove);
}

const WORDLESS = ["type", "id", "tone", "kind", "drawing"];

export function listWords(part: unknown): string[] {
  if (typeof part !== "object" || part === null) return typeof part === "string" ? [part] : [];
  return Object.entries(part).flatMap(([key, value]) => (WORDLESS.includes(key) ? [] : listWords(value)));
}
