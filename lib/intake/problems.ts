import type { ChatUnitCode } from "./chat-units";
import { cleanLine } from "./strings";
import type { DocumentFlag, IntakeException } from "./types";

/** Listed in docs/formats.md. They are stored with imports, so a code never changes its meaning. */
type ProblemCode =
  | ChatUnitCode
  | "ambiguous_dates"
  | "bad_date"
  | "bad_json"
  | "bad_option"
  | "column_count"
  | "count_mismatch"
  | "damaged"
  | "date_order_guessed"
  | "duplicate_id"
  | "empty_file"
  | "encoding_guessed"
  | "encrypted"
  | "expansion_limit"
  | "export_recognised"
  | "family_members_left_out"
  | "header_guessed"
  | "image_only"
  | "inline_images"
  | "line_break_sign"
  | "little_text"
  | "missing_attachment"
  | "missing_id"
  | "missing_native"
  | "missing_page"
  | "missing_text"
  | "mostly_encoded"
  | "mostly_markup"
  | "nesting_limit"
  | "no_text"
  | "not_a_document"
  | "outside_upload"
  | "page_images"
  | "parser_failed"
  | "part_skipped"
  | "password_protected"
  | "read_as_document"
  | "rights_protected"
  | "skipped"
  | "text_column_guessed"
  | "text_cut"
  | "too_large"
  | "unclosed_quote"
  | "undecodable"
  | "unlisted_file"
  | "unsupported_format";

export interface Problem extends DocumentFlag {
  code: ProblemCode;
}

export const UNDECODABLE: Problem = {
  code: "undecodable",
  reason: "Some characters could not be decoded and show as �. Check the file's encoding.",
};

export const ENCRYPTED: Problem = {
  code: "encrypted",
  reason: "It is encrypted, so its content cannot be read. Ask for a decrypted copy.",
};

export const RIGHTS_PROTECTED: Problem = {
  code: "rights_protected",
  reason: "It is protected by rights management, which encrypts it. Ask for a copy without the protection.",
};

export function partSkipped(what: string): Problem {
  return { code: "part_skipped", reason: `${what} could not be read. Review the native file.` };
}

/** Something wrong with the input, which costs one item and not the upload. */
export class InputError extends Error {
  constructor(
    readonly code: ProblemCode,
    reason: string,
  ) {
    super(reason);
  }
}

export function needsPassword(): InputError {
  return new InputError("password_protected", "It needs a password. Ask for it, or for an unlocked copy.");
}

export function unsupported(what = "files of this kind", mend = "Review the native file"): InputError {
  return new InputError("unsupported_format", `Text cannot be read from ${what}. ${mend}.`);
}

/** Something wrong with the server, which no document is to blame for. */
export class MachineError extends Error {}

/** Faults of the machine and cancellations must stop the import, not pass for damage in a document. */
export function toProblem(error: unknown): Problem {
  if (error instanceof InputError) return { code: error.code, reason: error.message };
  if (error instanceof MachineError) throw error;
  if (error instanceof Error && (error.name === "AbortError" || "syscall" in error)) throw error;
  const detail = (error instanceof Error ? error.message : String(error)).slice(0, 200).replace(/\.$/, "");
  return { code: "damaged", reason: `The file is damaged (${cleanLine(detail)}). Ask for a new copy.` };
}

interface Place {
  file: string;
  line?: number | null;
  id?: string | null;
}

function exceptionOfType(type: IntakeException["type"]) {
  return ({ file, line = null, id = null }: Place, { code, reason }: DocumentFlag): IntakeException => ({
    type,
    file,
    line,
    id,
    code,
    reason,
  });
}

type MakeException = (place: Place, problem: Problem) => IntakeException;
export const refusal: MakeException = exceptionOfType("refusal");
export const warning: MakeException = exceptionOfType("warning");
export const notice: MakeException = exceptionOfType("notice");
