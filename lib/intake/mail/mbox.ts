import { decodeSource, encodingOfHead } from "../bytes/encoding";
import { readHead, type Source, tooLarge } from "../bytes/source";
import { LIMITS } from "../limits";
import { type Problem, toProblem } from "../problems";

export interface MailboxMessage {
  line: number;
  /** Its "From " line. */
  postmark: string;
  bytes: Buffer;
  /** Set when it is too large, and `bytes` is only its start. */
  problem: Problem | null;
}

const POSTMARK = /^From \S* .{0,80}?\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +\w+ +\w+ [ \d]*\d:\d\d/;
/** Nothing after the word, or only a sender and perhaps a time: never a sentence. */
const SHORT_POSTMARK = /^From (-?\s*$|(-|\S+@\S+|MAILER-DAEMON|nobody)(\s*$| .*\d:\d\d))/;
const HEADER =
  /^(received|return-path|from|to|date|subject|message-id|delivered-to|mime-version|status|(x|content)-[\w-]+):/i;
const ANY_HEADER = /^(>From |[\w-]+:)/;
const LOOKAHEAD = 4096;
const KEPT_BYTES = 64 * 1024;
const LONGEST_READ = 32 * 1024 * 1024;

/** A byte to a character, since each message has its own encoding. */
async function* readChunks(source: Source): AsyncGenerator<string> {
  const head = await readHead(source, KEPT_BYTES);
  const encoding = encodingOfHead(head);
  if (encoding && encoding !== "utf-8") {
    // An editor has saved the whole mailbox as UTF-16.
    for await (const text of decodeSource(source, encoding)) yield Buffer.from(text).toString("latin1");
    return;
  }
  const isFromOldMac = !head.includes("\n");
  for await (const chunk of source.open()) {
    yield isFromOldMac ? chunk.toString("latin1").replaceAll("\r", "\n") : chunk.toString("latin1");
  }
}

/** Many writers do not escape "From " in a body, so the line must look like a postmark or lead to headers. */
function startsMessage(text: string, at: number): boolean {
  const [line, next = "", ...later] = text.slice(at, at + LOOKAHEAD).split("\n", 6);
  const followsGap = /\n[ \t\r]*\n$/.test(text.slice(Math.max(0, at - 8), at));
  if (POSTMARK.test(line)) return followsGap || ANY_HEADER.test(next);
  if (SHORT_POSTMARK.test(line)) return ANY_HEADER.test(next);
  return (
    HEADER.test(next) &&
    (followsGap || (/^From \S+\s*$|\d:\d\d/.test(line) && later.some((other) => HEADER.test(other))))
  );
}

function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** Holds the mailbox from the start of one message to a little past its end. */
class MailboxReader {
  private text = "";
  private isAtEnd = false;
  private line = 1;
  /** What was let go from the middle of a message that is too large. */
  private dropped = { bytes: 0, lines: 0 };

  constructor(private readonly chunks: AsyncGenerator<string>) {}

  async *messages(): AsyncGenerator<MailboxMessage> {
    await this.readTo(KEPT_BYTES);
    const lead = /^(\xef\xbb\xbf)?(\s*\n)?/.exec(this.text)?.[0] ?? "";
    this.line += countLines(lead);
    this.text = this.text.slice(lead.length);
    while (this.text !== "") {
      await this.readTo(KEPT_BYTES);
      yield this.take((await this.findStatedEnd()) ?? (await this.findNextPostmark()));
    }
  }

  private async readTo(length: number): Promise<void> {
    while (this.text.length < length && !this.isAtEnd) {
      const { done, value } = await this.chunks.next();
      if (done) this.isAtEnd = true;
      else this.text += value;
    }
  }

  /** A Content-Length header is believed only if a message, or the file's end, lies where it points. */
  private async findStatedEnd(): Promise<number | null> {
    const gap = /\n\r?\n/.exec(this.text.slice(0, KEPT_BYTES));
    const length = gap && /\ncontent-length:[ \t]*(\d+)/i.exec(this.text.slice(0, gap.index))?.[1];
    if (!gap || !length || Number(length) > LIMITS.documentBytes) return null;
    const stated = gap.index + gap[0].length + Number(length);
    await this.readTo(stated + LOOKAHEAD);
    if (stated > this.text.length) return null;
    const end = stated + (/^[\r\n]*/.exec(this.text.slice(stated, stated + 8))?.[0].length ?? 0);
    const isBorder =
      end === this.text.length || (this.text.startsWith("From ", end) && startsMessage(this.text, end));
    return isBorder ? end : null;
  }

  private async findNextPostmark(): Promise<number> {
    for (let from = 0; ;) {
      const found = this.text.indexOf("\nFrom ", from) + 1;
      if (found > 0) {
        await this.readTo(found + LOOKAHEAD);
        if (startsMessage(this.text, found)) return found;
        from = found;
        continue;
      }
      if (this.isAtEnd) return this.text.length;
      if (this.text.length > LIMITS.documentBytes) this.dropMiddle();
      from = Math.max(0, this.text.length - 5);
      // Reading ever more at once keeps a huge message from being copied for each chunk.
      await this.readTo(this.text.length + Math.min(this.text.length, LONGEST_READ));
    }
  }

  private dropMiddle(): void {
    const middle = this.text.slice(KEPT_BYTES, -LOOKAHEAD);
    this.dropped = {
      bytes: this.dropped.bytes + middle.length,
      lines: this.dropped.lines + countLines(middle),
    };
    this.text = this.text.slice(0, KEPT_BYTES) + this.text.slice(-LOOKAHEAD);
  }

  private take(end: number): MailboxMessage {
    const { line, dropped } = this;
    const whole = this.text.slice(0, end);
    const postmark = /^From\s[^\n]*\n?/.exec(whole)?.[0] ?? "";
    const size = end + dropped.bytes;
    const problem = size > LIMITS.documentBytes ? toProblem(tooLarge(size)) : null;
    const gap = /\n(\r?\n)$/.exec(whole.slice(-3))?.[1].length ?? 0;
    const text = whole.slice(postmark.length, problem ? KEPT_BYTES : end - gap);
    this.text = this.text.slice(end);
    this.line += countLines(whole) + dropped.lines;
    this.dropped = { bytes: 0, lines: 0 };
    const unescaped = text.includes(">From ") ? text.replace(/(?<=\n)>(>*From )/g, "$1") : text;
    return { line, postmark, bytes: Buffer.from(unescaped, "latin1"), problem };
  }
}

/** The messages of an mbox file, one at a time. */
export async function* splitMailbox(source: Source): AsyncGenerator<MailboxMessage> {
  const chunks = readChunks(source);
  try {
    yield* new MailboxReader(chunks).messages();
  } finally {
    await chunks.return(undefined);
  }
}

/** For a file named as one message, which may hold a whole folder. */
export async function holdsSeveralMessages(source: Source): Promise<boolean> {
  let count = 0;
  for await (const { postmark } of splitMailbox(source)) if (!postmark || ++count > 1) break;
  return count > 1;
}
