import { randomUUID } from "node:crypto";
import type pg from "pg";
import type { IntakeDocument, NativeFile } from "@/lib/intake/types";
import { FEATURE_VERSION } from "@/lib/scoring";
import type { ExceptionKind } from "@/lib/server/imports/accounting";
import { Batch } from "./batch";
import { uuidBytes } from "@/lib/server/db/sql/bulk/copy-rows";
import { copyFeatureBlockIn } from "@/lib/server/db/sql/bulk/feature-blocks";
import type { BlockSource } from "@/lib/server/features/extract-block";
import { FeaturePool } from "./feature-pool";

const BATCHES_IN_FLIGHT = 3;
/** Texts leave for the thread soon after they are read, while they are still cheap to collect as garbage. */
const DOCUMENTS_PER_MESSAGE = 50;
const NATIVE_CHUNK_BYTES = 1024 * 1024;

export interface ExceptionRow {
  kind: ExceptionKind;
  code: string;
  file: string;
  line: number | null;
  externalId: string | null;
  reason: string;
}

/** Where a document stands in its matter. */
export interface Placement {
  id: number;
  externalId: string;
  familyId: string;
  parentId: string | null;
  duplicateOfId: number | null;
}

/** Writes an import's rows by COPY, so that reading, feature extraction and the database work at once. */
export class ImportWriter {
  private readonly features = new FeaturePool();
  private readonly writes: Promise<void>[] = [];
  private readonly matter: Buffer;
  private readonly import: Buffer;
  private readonly importId: string;
  /** A file with many pages is stored once. */
  private readonly pageFiles = new WeakMap<NativeFile, Buffer>();
  private batch = new Batch();
  private readonly unsent: BlockSource["documents"] = [];

  constructor(
    private readonly client: pg.ClientBase,
    { matterId, importId }: { matterId: string; importId: string },
  ) {
    this.matter = uuidBytes(matterId);
    this.import = uuidBytes(importId);
    this.importId = importId;
  }

  async addDocument(document: IntakeDocument, placement: Placement): Promise<void> {
    const nativeFileId = document.native && (await this.addNative(document.native));
    if (document.pages || document.body) await this.addViews(document, placement.id);
    const { text, subject, from, custodian } = document;
    // prettier-ignore
    this.batch.documents.row()
      .integer(placement.id).bytes(this.matter).bytes(this.import).text(placement.externalId).text(document.kind)
      .text(subject).text(from).text(document.to).text(document.cc).text(document.bcc).timestamp(document.date)
      .text(custodian).text(document.fileName).text(placement.familyId).text(placement.parentId)
      .boolean(document.isTopLevel).json(document.metadata).text(document.contentHash)
      .integer(placement.duplicateOfId).text(document.flag?.reason ?? null).bytes(nativeFileId).text(text);
    this.batch.documentIds.push(placement.id);
    if (this.unsent.push({ text, subject, from, custodian }) === DOCUMENTS_PER_MESSAGE)
      this.requestFeatures();
    if (this.batch.isFull) await this.flush();
  }

  async addException({ kind, code, file, line, externalId, reason }: ExceptionRow): Promise<void> {
    // prettier-ignore
    this.batch.exceptions.row()
      .bytes(this.import).text(kind).text(code).text(file).integer(line).text(externalId).text(reason);
    if (this.batch.isFull) await this.flush();
  }

  /** Resolves once everything that was added is in the database. */
  async finish(): Promise<void> {
    await this.flush();
    await this.writes.at(-1);
  }

  /** Leaves the connection idle, ready to commit or roll back. */
  async close(): Promise<void> {
    await Promise.allSettled(this.writes);
    await this.features.close();
  }

  private async addViews({ pages = [], body }: IntakeDocument, documentId: number): Promise<void> {
    for (const [index, { file, frame, isPdf, turns, label }] of pages.entries()) {
      const fileId = this.pageFiles.get(file) ?? (await this.addNative(file));
      this.pageFiles.set(file, fileId);
      // prettier-ignore
      this.batch.pages.row()
        .integer(documentId).integer(index + 1).bytes(fileId).integer(frame).boolean(isPdf).integer(turns).text(label);
    }
    if (!body) return;
    const fileId = await this.addNative(body);
    this.batch.bodies.row().integer(documentId).bytes(fileId);
  }

  private async addNative(native: NativeFile): Promise<Buffer> {
    const fileId = uuidBytes(randomUUID());
    this.batch.files.row().bytes(fileId).bytes(this.matter).text(native.name);
    let offset = 0;
    for await (const bytes of native.open()) {
      for (let start = 0; start < bytes.length; start += NATIVE_CHUNK_BYTES) {
        const chunk = bytes.subarray(start, start + NATIVE_CHUNK_BYTES);
        this.batch.chunks.row().bytes(fileId).bigInteger(BigInt(offset)).bytes(chunk);
        offset += chunk.length;
        if (this.batch.isFull) await this.flush();
      }
    }
    return fileId;
  }

  private requestFeatures(): void {
    const documents = this.unsent.splice(0);
    if (documents.length === 0) return;
    const part = this.features.extract({
      version: FEATURE_VERSION,
      documentIds: this.batch.documentIds.slice(-documents.length),
      documents,
    });
    part.catch(() => {});
    this.batch.features.push(part);
  }

  private async flush(): Promise<void> {
    this.requestFeatures();
    const write = this.write(this.batch, this.writes.at(-1));
    // A failure passes down the chain of writes, and is thrown where one of them is awaited.
    write.catch(() => {});
    this.writes.push(write);
    this.batch = new Batch();
    if (this.writes.length > BATCHES_IN_FLIGHT) await this.writes.shift();
  }

  private async write({ tables, documentIds, features }: Batch, previous?: Promise<void>): Promise<void> {
    await previous;
    for (const rows of tables) await rows.copyInto(this.client);
    if (documentIds.length === 0) return;
    await copyFeatureBlockIn(this.client, {
      firstDocumentId: documentIds[0],
      lastDocumentId: documentIds[documentIds.length - 1],
      importId: this.importId,
      version: FEATURE_VERSION,
      bytes: Buffer.concat(await Promise.all(features)),
    });
  }
}
