import { createHash } from "node:crypto";
import type { IntakeDocument } from "@/lib/intake/types";
import { scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { importDocuments } from "@/lib/server/imports/import-documents";

export type DocumentSketch = Pick<IntakeDocument, "id" | "text"> & Partial<IntakeDocument>;

export function buildDocument(sketch: DocumentSketch): IntakeDocument {
  return {
    idIsGenerated: false,
    kind: "row",
    subject: null,
    from: null,
    to: null,
    cc: null,
    bcc: null,
    date: null,
    custodian: null,
    fileName: null,
    parentId: null,
    familyId: sketch.parentId ?? sketch.id,
    isTopLevel: !sketch.parentId,
    metadata: {},
    contentHash: createHash("sha256").update(sketch.text).digest("hex"),
    flag: null,
    native: null,
    source: { file: "documents.jsonl", line: null },
    ...sketch,
  };
}

export function buildNative(name: string, content: string | Buffer) {
  const bytes = Buffer.from(content);
  return {
    name,
    mediaType: "application/octet-stream",
    size: bytes.length,
    async *open() {
      yield bytes;
    },
  };
}

/** Loads one import. Gives it back with the ids of the documents that it stored, in the order given. */
export async function addDocuments(matterId: string, sketches: DocumentSketch[], name = "Test documents") {
  const loaded = await importDocuments({ matterId, name, documents: sketches.map(buildDocument) });
  const { documentIds } = await selectDocuments({
    matterId,
    scope: scopeSchema.parse({ importIds: [loaded.id] }),
  });
  return { ...loaded, importId: loaded.id, documentIds };
}
