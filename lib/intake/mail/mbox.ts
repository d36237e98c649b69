import { decodeSource, encodingOfHead } from "../bytes/encoding";
import { readHead, type Source, tooLarge } from "../bytes/source";
import { LIMITS } from "../limits";
import { type Problem, toProblem } from "../problems";

interface MailboxMessage {
  line: number;
  bytes: Buffer;
  /** Set when it is too large, and `bytes` is only its start. */
  problem: Problem | null;
}

const POSTMARK = /^From \S* .{0,80}?\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +\w+ +\w+ [ \d]*\d:\d\d/;
const HEADER =
  /^(received|return-path|from|to|date|subject|message-id|delivered-to|mime-version|status|(x|content)-[\w-]+):/i;
const ANY_HEADER = /^[\w-]+:/;
const LONGEST_LINE = 1024 * 1024;
const KEPT_BYTES = 64 * 1024;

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

/** Lines with their ends. */
async function* readLines(source: Source): AsyncGenerator<string[]> {
  let rest = "";
  for await (const chunk of readChunks(source)) {
    const lines = (rest + chunk).match(/[^\n]*\n|[^\n]+/g) ?? [];
    const last = lines.at(-1) ?? "";
    rest = last.endsWith("\n") || last.length > LONGEST_LINE ? "" : (lines.pop() ?? "");
    yield lines;
  }
  yield [rest, ""];
}

/** Many writers do not escape "From " in a body, so the line must look like a postmark or lead to headers. */
function startsMessage(before: string, line: string, after: string): boolean {
  if (!line.startsWith("From ")) return false;
  const followsGap = before.trim() === "";
  return POSTMARK.test(line) ? followsGap || ANY_HEADER.test(after) : followsGap && HEADER.test(after);
}

/** The messages of an mbox file, one at a time. */
export async function* splitMailbox(source: Source): AsyncGenerator<MailboxMessage> {
  let message = { line: 1, parts: [] as string[], size: 0 };
  let [before, current, number] = ["", "", -1];

  function* finish(): Generator<MailboxMessage> {
    const text = message.parts.join("").replace(/(?<=\n)\r?\n$/, "");
    if (text.trim() === "" && message.line === 1) return;
    const problem = message.size > LIMITS.documentBytes ? toProblem(tooLarge(message.size)) : null;
    yield {
      line: message.line,
      bytes: Buffer.from(problem ? text.slice(0, KEPT_BYTES) : text, "latin1"),
      problem,
    };
  }

  for await (const lines of readLines(source)) {
    for (const next of lines) {
      if (++number === 1) current = current.replace(/^\xef\xbb\xbf/, "");
      if (startsMessage(before, current, next) || (number === 1 && /^From\s/.test(current))) {
        yield* finish();
        message = { line: number, parts: [], size: 0 };
      } else if ((message.size += current.length) <= LIMITS.documentBytes) {
        message.parts.push(current[0] === ">" ? current.replace(/^>(>*From )/, "$1") : current);
      }
      [before, current] = [current, next];
    }
  }
  yield* finish();
}
