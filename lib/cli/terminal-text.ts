import type { IntakeException } from "@/lib/intake/types";

/** A document's words must not be able to steer the terminal. */
export function plain(text: string): string {
  return text.replace(/[\s\x00-\x1f\x7f-\x9f]+/g, " ").trim();
}

export function describeException({
  type,
  file,
  line,
  id,
  code,
  reason,
}: Omit<IntakeException, "type"> & { type: string }): string {
  return plain(
    `${type}: ${file}${line ? `, line ${line}` : ""}${id && id !== file ? ` (${id})` : ""}: ${reason} [${code}]`,
  );
}
