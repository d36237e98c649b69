import type { IntakeDocument, IntakeException, IntakeItem } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { FieldTally } from "@/lib/server/documents/field-tally";
import { Roster } from "@/lib/server/documents/roster";
import { AppError } from "@/lib/server/errors/app-error";
import { EMPTY_TALLY, type ImportTally } from "@/lib/server/imports/events";
import { IMPORT_LIMITS } from "@/lib/server/imports/limits";
import { formatInteger } from "@/lib/text/format";
import type { ExceptionRow, ImportWriter } from "./import-writer";
import { isSameUploadAgain } from "./is-same-upload";
import type { Admission, MatterRegister } from "./matter-register";

const IDS_RESERVED_AT_ONCE = 2000;

const EXPLANATIONS = {
  repeat: {
    kind: "duplicate",
    code: "already_loaded",
    reason: "The matter already holds this document, so it was not stored again.",
  },
  copy: {
    kind: "duplicate",
    code: "same_content",
    reason:
      "An earlier document has exactly the same content. Both are kept, and a count can take them once or each.",
  },
  clash: {
    kind: "refused",
    code: "id_in_use",
    reason:
      "The matter already holds a different document with this id. Give this one an id of its own and import it again.",
  },
} as const satisfies Record<string, Partial<ExceptionRow>>;

/** The highest first, to be taken from the end. */
async function reserveDocumentIds(): Promise<number[]> {
  const [{ ids }] = await db.$queryRaw<{ ids: number[] }[]>`
    SELECT array_agg(nextval('"Document_id_seq"')::int) AS ids FROM generate_series(1, ${IDS_RESERVED_AT_ONCE}::int)`;
  return ids.sort((a, b) => b - a);
}

/** Accounts for each item that is read: it is loaded, a duplicate or refused, and nothing else. */
export class ImportLedger {
  readonly tally: ImportTally = { ...EMPTY_TALLY };
  readonly fields = new FieldTally();
  readonly roster = new Roster();
  firstDocumentId: number | null = null;
  lastDocumentId: number | null = null;
  private freeIds: number[] = [];
  private isSameUpload?: boolean;

  constructor(
    private readonly importId: string,
    private readonly register: MatterRegister,
    private readonly writer: ImportWriter,
  ) {}

  enter(item: IntakeItem): Promise<void> {
    return item.type === "document" ? this.enterDocument(item.document) : this.enterException(item);
  }

  private enterException({ type, id, ...exception }: IntakeException): Promise<void> {
    if (type === "refusal") this.count("refused");
    return this.writer.addException({
      ...exception,
      kind: type === "refusal" ? "refused" : type,
      externalId: id && this.register.resolve(id),
    });
  }

  private async enterDocument(document: IntakeDocument): Promise<void> {
    if (this.freeIds.length === 0) this.freeIds = await reserveDocumentIds();
    const id = this.freeIds[this.freeIds.length - 1];
    // Not before the first document, by when the files have been hashed.
    this.isSameUpload ??= await isSameUploadAgain(this.importId);
    // Renamed files give new generated ids, which must not make a second copy of everything.
    const isRenamed =
      this.isSameUpload &&
      document.idIsGenerated &&
      this.register.heldBefore(document.contentHash, this.firstDocumentId ?? id);
    const admission: Admission = isRenamed ? { verdict: "repeat" } : this.register.admit(document, id);
    if (admission.verdict !== "store") {
      this.count(admission.verdict === "repeat" ? "duplicates" : "refused");
      if (admission.verdict === "repeat") this.tally.repeats++;
      return this.explain(document, admission.verdict);
    }
    if (this.register.size > IMPORT_LIMITS.matterDocuments) {
      throw new AppError(
        "too_large",
        `A matter holds at most ${formatInteger(IMPORT_LIMITS.matterDocuments)} documents. Import less, or use another matter.`,
      );
    }
    const { externalId, duplicateOfId } = admission;
    this.freeIds.pop();
    this.firstDocumentId ??= id;
    this.lastDocumentId = id;
    this.roster.add(id - this.firstDocumentId, externalId);
    this.count(duplicateOfId === null ? "loaded" : "duplicates");
    this.fields.addDocument(document);
    const familyId = this.register.resolve(document.familyId);
    const parentId = document.parentId && this.register.resolve(document.parentId);
    await this.writer.addDocument(document, { id, externalId, familyId, parentId, duplicateOfId });
    if (duplicateOfId !== null) await this.explain(document, "copy");
  }

  private explain({ id, source }: IntakeDocument, why: keyof typeof EXPLANATIONS): Promise<void> {
    return this.writer.addException({
      ...EXPLANATIONS[why],
      ...source,
      externalId: this.register.resolve(id),
    });
  }

  private count(outcome: "loaded" | "duplicates" | "refused"): void {
    this.tally.itemsRead++;
    this.tally[outcome]++;
  }
}
