import type { Headers } from "../content-hash";
import type { Problem } from "../problems";
import type { Format } from "./formats";

export interface Attachment {
  name: string;
  /** A file, a message that exists only inside a mail store, or why it could not be taken out. */
  content: { bytes: Uint8Array } | { message: Parsed } | { problem: Problem };
}

/** What a parser makes of one file or message. */
export interface Parsed extends Headers {
  text: string;
  isMessage: boolean;
  metadata: Record<string, string>;
  attachments: Attachment[];
  /** Logos and other pictures that are part of a message's body. */
  inlineImages: number;
  flag: Problem | null;
}

export function parsedFile(text: string, details: Partial<Parsed> = {}): Parsed {
  return {
    ...{ subject: null, from: null, to: null, cc: null, bcc: null, date: null },
    ...{ text, isMessage: false, metadata: {}, attachments: [], inlineImages: 0, flag: null },
    ...details,
  };
}

export interface StoreFolder {
  path: string;
  messageIds: number[];
}

/** The work that is done in the parser process. */
export interface ParserTasks {
  parseFile(input: { format: Format; bytes: Uint8Array }): Promise<Parsed>;
  listStore(input: { path: string }): Promise<StoreFolder[]>;
  readStoreMessage(input: { path: string; id: number }): Promise<Parsed>;
  closeStore(input: null): Promise<void>;
}

export interface ParserRequest {
  task: keyof ParserTasks;
  input: unknown;
}

export type ParserReply = { result: unknown } | { problem: Problem } | { fault: string };
