import type { Headers } from "../content-hash";
import type { Problem } from "../problems";
import type { Format } from "./formats";

export interface Attachment {
  name: string;
  /** A file, a message that exists only inside a mail store, or why it could not be taken out. */
  content: { bytes: Uint8Array } | { message: Parsed } | { problem: Problem };
  /** What the message says that a text file is encoded in. */
  charset?: string;
  /** The message says that it is a message too, whatever its name. */
  isMessage?: boolean;
}

/** A part of a message that Apple Mail keeps in a file of its own. */
export interface DetachedPart {
  number: string;
  name: string;
  bytes: Uint8Array;
}

export interface FormattedBody {
  html: string;
  /** The HTML may call a picture by its content id, its address or its file name, in that order. */
  pictures: { names: string[]; bytes: Uint8Array }[];
}

/** A symbol, since what it stands for stays behind when a `Parsed` leaves the parser process. */
export const FORMATTED = Symbol("formatted body");

/** What a parser makes of one file or message. */
export interface Parsed extends Headers {
  text: string;
  isMessage: boolean;
  metadata: Record<string, string>;
  attachments: Attachment[];
  /** Logos and other pictures that are part of a message's body. */
  inlineImages: number;
  flag: Problem | null;
  /** What else a reader of the text should know, such as a part that was skipped. */
  warnings: Problem[];
  /** An RSMF file, which holds many chat messages. */
  isChat?: boolean;
  custodian?: string;
  /** Gives a message's HTML body, if it has one. An import seldom needs it, and so does not pay for it. */
  [FORMATTED]?: () => FormattedBody | null;
  /** That body as MIME, for a message of a mail store. */
  body?: Uint8Array;
}

export function parsedFile(text: string, details: Partial<Parsed> = {}): Parsed {
  const parsed: Parsed = {
    subject: null,
    from: null,
    to: null,
    cc: null,
    bcc: null,
    date: null,
    text,
    isMessage: false,
    metadata: {},
    attachments: [],
    inlineImages: 0,
    flag: null,
    warnings: [],
  };
  return Object.assign(parsed, details);
}

export interface StoreFolder {
  path: string;
  messageIds: number[];
  /** How many messages the folder says that it holds. */
  stated: number;
  /** It holds Outlook's own settings and caches, which no user wrote. */
  isSystem: boolean;
}

export interface FileToParse {
  format: Format;
  bytes: Uint8Array;
  charset?: string;
  detached?: DetachedPart[];
}

/** The work that is done in the parser process. */
export interface ParserTasks {
  parseFile(input: FileToParse): Promise<Parsed>;
  /** Many at once, since passing a message between processes costs as much as parsing it. */
  parseMessages(input: Uint8Array[]): Promise<Parsed[]>;
  countPdfPages(input: Uint8Array): Promise<number>;
  listStore(input: { path: string }): Promise<StoreFolder[]>;
  readStoreMessage(input: { path: string; id: number }): Promise<Parsed>;
  closeStore(input: null): Promise<void>;
}

export type ParserReply = { result: unknown } | { problem: Problem } | { fault: string };
