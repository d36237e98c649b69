import { hash } from "node:crypto";
import type { IntakeDocument } from "./types";

export type Headers = Pick<IntakeDocument, "subject" | "from" | "to" | "cc" | "bcc" | "date">;

/**
 * The hash of a message or a row. "Thanks" from two people is two documents, so the headers count; the date counts
 * only with a sender, since a file's date changes when it is copied. `extras` can only tell documents apart.
 */
export function hashContent(text: string, headers: Headers, extras: string[]): string {
  const { subject, from, to, cc, bcc, date } = headers;
  return hash("sha256", JSON.stringify([subject, from, to, cc, bcc, from && date, extras]) + text.trim());
}
