import { createHash } from "node:crypto";
import type { IntakeDocument } from "@/lib/intake/types";
import { LIMITS } from "@/lib/intake/limits";

export type Admission =
  | { verdict: "store"; externalId: string; duplicateOfId: number | null }
  /** The same id with the same content is there already. */
  | { verdict: "repeat"; externalId: string }
  /** The same id is there with other content. */
  | { verdict: "clash" };

type Candidate = Pick<IntakeDocument, "id" | "idIsGenerated" | "contentHash" | "parentId">;

/** 128 bits of the hash, in the most compact kind of string. */
function contentKey(contentHash: string): string {
  return Buffer.from(contentHash, "hex").toString("latin1", 0, 16);
}

/** A family column may hold anything, and PostgreSQL cannot index a long value. */
function shorten(id: string): string {
  return id.length <= LIMITS.idCharacters ? id : createHash("sha256").update(id).digest("hex");
}

function qualify(id: string, edition: number): string {
  return edition === 1 ? shorten(id) : `${shorten(id)} (${edition})`;
}

/** Every id and every content that a matter holds. A content is known by the first document that has it. */
export class MatterRegister {
  private readonly contentByHash = new Map<string, number>();
  private readonly contentByExternalId = new Map<string, number>();
  /** This upload's generated ids that an earlier import had used for something else. */
  private readonly editions = new Map<string, number>();

  get size(): number {
    return this.contentByExternalId.size;
  }

  /** Documents must come in the order in which they were stored. */
  add(documentId: number, externalId: string, contentHash: string): void {
    this.enter(documentId, externalId, contentKey(contentHash));
  }

  /** Decides what becomes of a document, and enters it as `documentId` if it is to be stored. */
  admit({ id, idIsGenerated, contentHash, parentId }: Candidate, documentId: number): Admission {
    const key = contentKey(contentHash);
    const content = this.contentByHash.get(key);
    // An attachment follows its renamed message, even when the earlier message had the very same attachment.
    const first = (idIsGenerated && parentId !== null && this.editions.get(parentId)) || 1;
    for (let edition = first; ; edition++) {
      const externalId = qualify(id, edition);
      const held = this.contentByExternalId.get(externalId);
      if (held !== undefined && held !== content) {
        if (idIsGenerated) continue;
        return { verdict: "clash" };
      }
      if (edition > 1) this.editions.set(detach(id), edition);
      if (held !== undefined) return { verdict: "repeat", externalId };
      this.enter(documentId, detach(externalId), key);
      return { verdict: "store", externalId, duplicateOfId: content ?? null };
    }
  }

  /** The id in the matter of what the upload calls `id`. */
  resolve(id: string): string {
    return qualify(id, this.editions.get(id) ?? 1);
  }

  private enter(documentId: number, externalId: string, key: string): void {
    const content = this.contentByHash.get(key);
    if (content === undefined) this.contentByHash.set(key, documentId);
    this.contentByExternalId.set(externalId, content ?? documentId);
  }
}

/** A copy, because a slice would keep the whole of the parsed text in memory. */
function detach(text: string): string {
  return Buffer.from(text).toString();
}
