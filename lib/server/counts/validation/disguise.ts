/**
 * Where produced documents bear Bates numbers, or were loaded together, an id tells a reviewer the pile. Such a
 * validation has a key, and its reviewers get other ids. Without a key, every function here changes nothing.
 */
import { createHmac } from "node:crypto";
import type { Count } from "@/generated/prisma/client";

export type Disguise = Pick<Count, "disguiseKey">;

const ROUNDS = [0, 1, 2, 3];

/** A Feistel network over 32 bits, repeated until it lands on a possible id, which makes it a permutation of those. */
function permute(key: string, id: number, rounds: number[]): number {
  let value = id;
  do {
    let [left, right] = [value >>> 16, value & 0xffff];
    for (const round of rounds) {
      const noise = createHmac("sha256", key).update(`${round}/${right}`).digest().readUInt16BE();
      [left, right] = [right, left ^ noise];
    }
    value = (right << 16) | left;
  } while (value < 0);
  return value;
}

/** The number by which a reviewer knows a document. */
export function disguiseId({ disguiseKey }: Disguise, documentId: number): number {
  return disguiseKey ? permute(disguiseKey, documentId, ROUNDS) : documentId;
}

/** The document that a reviewer's number stands for. */
export function revealId({ disguiseKey }: Disguise, shownId: number): number {
  return disguiseKey && shownId >= 0 ? permute(disguiseKey, shownId, ROUNDS.toReversed()) : shownId;
}

/** What a reviewer reads in place of a document's own id. */
export function disguiseLabel(count: Disguise, document: { id: number; externalId: string }): string {
  if (!count.disguiseKey) return document.externalId;
  return `Document ${disguiseId(count, document.id).toString(36).toUpperCase().padStart(6, "0")}`;
}

/** Produced files are often named for their Bates numbers, so only the extension stays. */
export function disguiseFileName(count: Disguise, documentId: number, fileName: string): string {
  if (!count.disguiseKey) return fileName;
  const extension = /\.[a-z][a-z\d]{0,4}$/i.exec(fileName)?.[0] ?? "";
  return `${disguiseLabel(count, { id: documentId, externalId: "" })}${extension}`;
}
