import { createHash } from "node:crypto";
import { IdRegister } from "@/lib/intake/id-register";
import { LIMITS } from "@/lib/intake/limits";
import type { IntakeDocument } from "@/lib/intake/types";

export type Admission =
  | { verdict: "store"; externalId: string; duplicateOfId: number | null }
  /** The same id with the same content is there already. */
  | { verdict: "repeat" }
  /** The same id is there with other content. */
  | { verdict: "clash" };

type Candidate = Pick<IntakeDocument, "id" | "idIsGenerated" | "contentHash" | "parentId">;

/** A family column may hold anything, and PostgreSQL cannot index a long value. */
function shorten(id: string): string {
  return id.length <= LIMITS.idCharacters ? id : createHash("sha256").update(id).digest("hex");
}

function qualify(id: string, edition: number): string {
  return edition === 1 ? shorten(id) : `${shorten(id)} (${edition})`;
}

function lookUp(register: IdRegister, key: string): number | null {
  return register.has(key) ? register.add(key) : null;
}

/**
 * Every id and every content that a matter holds. A content is known by the first document that has it.
 * Maps of a million strings would keep the garbage collector busy for the whole of an import.
 */
export class MatterRegister {
  size = 0;
  private readonly contentByHash = new IdRegister();
  private readonly contentByExternalId = new IdRegister();
  /** This upload's generated ids that an earlier import had used for something else. */
  private readonly editions = new Map<string, number>();

  /** Takes documents in the order in which they were stored. Returns the first with the same content, if any. */
  add(documentId: number, externalId: string, contentHash: string): number | null {
    const content = this.contentByHash.add(contentHash, documentId);
    this.contentByExternalId.add(externalId, content ?? documentId);
    this.size++;
    return content;
  }

  /** Whether a document that was stored before `documentId` has this content. */
  heldBefore(contentHash: string, documentId: number): boolean {
    return (lookUp(this.contentByHash, contentHash) ?? Infinity) < documentId;
  }

  /** Decides what becomes of a document, and adds it as `documentId` if it is to be stored. */
  admit({ id, idIsGenerated, contentHash, parentId }: Candidate, documentId: number): Admission {
    // An attachment follows its renamed message, even when the earlier message had the very same attachment.
    const first = (idIsGenerated && parentId !== null && this.editions.get(parentId)) || 1;
    for (let edition = first; ; edition++) {
      const externalId = qualify(id, edition);
      const held = lookUp(this.contentByExternalId, externalId);
      if (held !== null && held !== lookUp(this.contentByHash, contentHash)) {
        if (idIsGenerated) continue;
        return { verdict: "clash" };
      }
      if (edition > 1) this.editions.set(id, edition);
      if (held !== null) return { verdict: "repeat" };
      return { verdict: "store", externalId, duplicateOfId: this.add(documentId, externalId, contentHash) };
    }
  }

  /** The id in the matter of what the upload calls `id`. */
  resolve(id: string): string {
    return qualify(id, this.editions.get(id) ?? 1);
  }
}
