import { CopyRows } from "@/lib/server/db/sql/bulk/copy-rows";

const MAX_DOCUMENTS = 1000;
const MAX_BYTES = 8 * 1024 * 1024;

// prettier-ignore
const DOCUMENT_COLUMNS = [
  "id", "matterId", "importId", "externalId", "kind", "subject", "from", "to", "cc", "bcc", "date", "custodian",
  "fileName", "familyId", "parentId", "isTopLevel", "metadata", "contentHash", "duplicateOfId", "flag",
  "nativeFileId", "text",
];

/** What an import writes in one go. */
export class Batch {
  readonly files = new CopyRows("StoredFile", ["id", "matterId", "name"]);
  readonly chunks = new CopyRows("FileChunk", ["fileId", "offset", "bytes"]);
  readonly documents = new CopyRows("Document", DOCUMENT_COLUMNS);
  readonly pages = new CopyRows("PageImage", [
    "documentId",
    "page",
    "fileId",
    "frame",
    "isPdf",
    "turns",
    "label",
  ]);
  readonly bodies = new CopyRows("MessageBody", ["documentId", "fileId"]);
  readonly exceptions = new CopyRows("ImportException", [
    "importId",
    "kind",
    "code",
    "file",
    "line",
    "externalId",
    "reason",
  ]);
  readonly documentIds: number[] = [];
  /** The parts of its feature block, in order. */
  readonly features: Promise<Uint8Array>[] = [];

  /** In the order that their foreign keys need. */
  get tables(): CopyRows[] {
    return [this.files, this.chunks, this.documents, this.pages, this.bodies, this.exceptions];
  }

  get isFull(): boolean {
    const bytes = this.chunks.size + this.documents.size + this.exceptions.size;
    return this.documentIds.length >= MAX_DOCUMENTS || bytes >= MAX_BYTES;
  }
}
