// What goes into and comes out of intake. Safe to import in the browser.
import { z } from "zod";
import { overlayAccountSchema, overlayOptionsSchema } from "./overlay/types";

/** What a column of a table can stand for. Every other column is kept as metadata. */
export const FIELDS = [
  "id",
  "text",
  "textPath",
  "nativePath",
  "subject",
  "from",
  "to",
  "cc",
  "bcc",
  "date",
  "custodian",
  "fileName",
  "familyId",
  "parentId",
  "hash",
] as const;
export type Field = (typeof FIELDS)[number];

export const FIELD_LABELS: Record<Field, string> = {
  id: "Document id",
  text: "Text",
  textPath: "Path to the text",
  nativePath: "Path to the native file",
  subject: "Subject or title",
  from: "From",
  to: "To",
  cc: "Cc",
  bcc: "Bcc",
  date: "Date",
  custodian: "Custodian",
  fileName: "File name",
  familyId: "Family",
  parentId: "Parent id",
  hash: "Vendor's hash",
};

/** Field to column name. Null means that no column holds the field. */
const mappingSchema = z.partialRecord(z.enum(FIELDS), z.string().nullable());
export type Mapping = z.infer<typeof mappingSchema>;

const readAsSchema = z.enum(["table", "document", "skip"]);
const dateOrderSchema = z.enum(["mdy", "dmy"]);
export type DateOrder = z.infer<typeof dateOrderSchema>;

/** Corrections to what was detected in one file. Whatever is left out is detected. */
const fileOptionsSchema = z.strictObject({
  /** A table gives a document for each row; a spreadsheet among loose files is itself one document. */
  readAs: readAsSchema.optional(),
  encoding: z.string().min(1).max(40).optional(),
  delimiter: z.string().length(1).optional(),
  /** The empty string means that cells are never quoted. */
  quote: z.string().max(1).optional(),
  /** The line (or spreadsheet row) that names the columns; 0 when there is none. */
  headerLine: z.int().min(0).max(1000).optional(),
  /** Whether ® stands for a line break. */
  lineBreakSign: z.boolean().optional(),
  dateOrder: dateOrderSchema.optional(),
  mapping: mappingSchema.optional(),
});
export type FileOptions = z.infer<typeof fileOptionsSchema>;

export const intakeOptionsSchema = z.strictObject({
  /** Leave attachments and other family members out. */
  topLevelOnly: z.boolean().optional(),
  /** Load files that lie among a load file's texts and natives but that none of its rows names. */
  loadUnlistedFiles: z.boolean().optional(),
  /** For documents that name no custodian, as mail and loose files never do. */
  custodian: z.string().trim().max(200).optional(),
  /** What one document of a Slack or Teams export is: a message, unless this says a conversation's day. */
  chatUnit: z.enum(["message", "day"]).optional(),
  /** Reads the tables as fields of documents that are already loaded. False insists that they are documents. */
  overlay: z.union([overlayOptionsSchema, z.literal(false)]).optional(),
  /** Applies to every table. */
  defaults: fileOptionsSchema.optional(),
  /** By the table's `file` in the preview. */
  files: z.record(z.string(), fileOptionsSchema).optional(),
});
export type IntakeOptions = z.infer<typeof intakeOptionsSchema>;

const answerSchema = z.union([z.string(), z.boolean()]);

/** Answered by setting `files[file][option]` to the value of one choice. */
const questionSchema = z.object({
  option: z.enum(["dateOrder", "encoding", "lineBreakSign", "readAs"]),
  prompt: z.string(),
  choices: z.array(z.object({ value: answerSchema, label: z.string() })),
  /** What applies now. Null when the file gives no hint and nobody has answered: ask before importing. */
  answer: answerSchema.nullable(),
});
export type Question = z.infer<typeof questionSchema>;

const exceptionSchema = z.object({
  /**
   * A refusal is an item that was read and left out. A warning is about a document that was loaded.
   * A notice is about something that is not an item, such as page images.
   */
  type: z.enum(["refusal", "warning", "notice"]),
  file: z.string(),
  line: z.int().nullable(),
  id: z.string().nullable(),
  code: z.string(),
  /** The cause and the mend, in whole sentences. */
  reason: z.string(),
});
export type IntakeException = z.infer<typeof exceptionSchema>;

const tablePreviewSchema = z.object({
  /** Its path in the upload, through any zips; a workbook's later sheets are `book.xlsx/Sheet`. */
  file: z.string(),
  format: z.enum(["dat", "csv", "xlsx", "json", "jsonl", "edrm"]),
  readAs: readAsSchema,
  /** Null where the format has no such thing. */
  encoding: z.string().nullable(),
  delimiter: z.string().nullable(),
  quote: z.string().nullable(),
  headerLine: z.int().nullable(),
  lineBreakSign: z.boolean(),
  dateOrder: dateOrderSchema.nullable(),
  columns: z.array(z.string()),
  mapping: mappingSchema,
  /** The first rows, in the order of `columns`, with long cells cut short. */
  rows: z.array(z.array(z.string())),
  questions: z.array(questionSchema),
  /** Of the whole table, without its header and empty lines. Absent unless each row is read. */
  rowCount: z.int().optional(),
  /** Counting them all would have taken too long. */
  hasMoreRows: z.boolean().optional(),
  /** The corrections that were taken over from an earlier import of the matter, which is named. */
  remembered: z.object({ from: z.string(), mapping: mappingSchema }).optional(),
  /** In an overlay, what each row sets. A plain list's field has no column. */
  targets: z.array(z.object({ column: z.string().nullable(), name: z.string() })).optional(),
});
export type TablePreview = z.infer<typeof tablePreviewSchema>;

const exportPreviewSchema = z.object({
  /** Such as "Slack export". */
  name: z.string(),
  file: z.string(),
  /** What its documents are, and what is passed over. */
  explanation: z.string(),
  chatUnit: z.enum(["chat_by_message", "chat_by_day", "chat_by_file"]).nullable(),
});
export type ExportPreview = z.infer<typeof exportPreviewSchema>;

export const uploadPreviewSchema = z.object({
  /** The products whose exports were recognised. A preview that release 0.2.0 stored has none. */
  exports: z.array(exportPreviewSchema).optional(),
  tables: z.array(tablePreviewSchema),
  /** Every other file, counted by kind, such as `{ label: "PDF", files: 12 }`. */
  otherFiles: z.array(z.object({ label: z.string(), files: z.int() })),
  /** What is already known to be wrong, from the first rows. */
  exceptions: z.array(exceptionSchema),
  /** What an overlay would do. Of a long file, the account covers only the first rows. */
  overlay: z.object({ account: overlayAccountSchema.nullable(), obstacle: z.string().nullable() }).optional(),
  /** The upload seems to be an overlay: of its first `rows`, the matter has the ids of `known`. */
  overlayOffer: z.object({ rows: z.int(), known: z.int(), mustChoose: z.boolean() }).optional(),
});
export type UploadPreview = z.infer<typeof uploadPreviewSchema>;

export interface UploadFile {
  /** Where the bytes are on disk. */
  path: string;
  /** The relative path that it was uploaded under. */
  name: string;
  /** For a load file named alone on the server: the folder below which its text and natives may lie. */
  folder?: string;
}

export interface NativeFile {
  name: string;
  mediaType: string;
  size: number;
  /** Read it before asking for the next item: temporary files do not outlive the reading. */
  open(): AsyncIterable<Uint8Array>;
}

/** One page of a document, as a production's OPT or LFP file names it. */
export interface PageImage {
  /** Its Bates number, if the list gives one. */
  label: string;
  /** The same object for all the pages of one file. It is empty when the upload lacks the image. */
  file: NativeFile;
  /** Which page of that file it is, from 0. */
  frame: number;
  isPdf: boolean;
  /** Quarter turns clockwise that set it upright. */
  turns: number;
}

/** Why a document has no text, or only part of it. */
export interface DocumentFlag {
  code: string;
  reason: string;
}

/** No string in it holds NUL or a lone surrogate. */
export interface IntakeDocument {
  /** Unique within the upload, and the same each time that the upload is read. */
  id: string;
  text: string;
  /** True when the id was made from the file's path, so that another upload may use it for something else. */
  idIsGenerated: boolean;
  kind: "row" | "email" | "attachment" | "file";
  subject: string | null;
  from: string | null;
  to: string | null;
  cc: string | null;
  bcc: string | null;
  /** ISO 8601 in UTC. A time without a zone is taken as written. */
  date: string | null;
  custodian: string | null;
  fileName: string | null;
  /** The parent may come later, or not be in the upload at all. */
  parentId: string | null;
  /** Shared by a family; the document's own id when it stands alone. */
  familyId: string;
  isTopLevel: boolean;
  metadata: Record<string, string>;
  /** SHA-256 in hex, equal only for exact duplicates. */
  contentHash: string;
  /** A flagged document is also followed by a warning, so the exceptions alone are a full list. */
  flag: DocumentFlag | null;
  native: NativeFile | null;
  pages?: PageImage[];
  /** The HTML body and pictures, as MIME, of a message that is no file of its own. */
  body?: NativeFile;
  source: { file: string; line: number | null };
}

/** Items read = documents + refusals. */
export type IntakeItem = { type: "document"; document: IntakeDocument } | IntakeException;

interface ReadProgress {
  bytesRead: number;
  bytesTotal: number;
  file: string;
}

export interface ReadControls {
  signal?: AbortSignal;
  /** Called often: throttle anything slow. */
  onProgress?: (progress: ReadProgress) => void;
  /** Where nested zips and zipped mail stores are unpacked. The system's temporary folder by default. */
  scratchFolder?: string;
}
