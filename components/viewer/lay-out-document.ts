import type { RecognitionNote } from "@/lib/ocr/note";

export interface ReadableDocument {
  externalId: string;
  kind: string;
  subject: string | null;
  from: string | null;
  to: string | null;
  cc: string | null;
  bcc: string | null;
  date: string | null;
  custodian: string | null;
  fileName: string | null;
  metadata: Record<string, string>;
  flag: string | null;
  text: string;
  recognition?: RecognitionNote | null;
}

export interface Span {
  start: number;
  end: number;
}

export interface Section extends Span {
  quoted: boolean;
}

/** Everything that can be searched is one string, and each part of the page is a span of it. */
export interface Layout {
  content: string;
  title: Span;
  headers: (Span & { label: string })[];
  /** Where the text starts, after the title and the headers. */
  bodyStart: number;
  sections: Section[];
}

/** The browser lays out only the blocks near the screen, which is what keeps a 5 MB text quick. */
const BLOCK_LENGTH = 3000;
const MAX_FOLDS = 100;

const ATTRIBUTION = String.raw`(?:^.{0,200}(?:wrote|writes|écrit ?|schrieb|escribió):[ \t]*\n+)?`;
const QUOTED_LINES = new RegExp(String.raw`${ATTRIBUTION}(?:^ {0,3}>.*(?:\n|$)){3,2000}`, "gm");
const EARLIER_MESSAGE =
  /^[ \t]{0,20}(?:-{2,40} ?(?:Original Message|Forwarded (?:message|by))|Begin forwarded message:|From:.*\n(?:Sent|Date):)/im;

/** Splits a mail's body into what its sender wrote and what they quoted. */
function findSections(body: string): Section[] {
  const earlier = body.search(EARLIER_MESSAGE);
  const quotes: Span[] = [];
  for (const { index, 0: lines } of body.slice(0, earlier < 0 ? undefined : earlier).matchAll(QUOTED_LINES)) {
    const previous = quotes.at(-1);
    if (previous && index - previous.end <= 1 && !body.slice(previous.end, index).trim()) {
      previous.end = index + lines.length;
    } else if (quotes.push({ start: index, end: index + lines.length }) === MAX_FOLDS) break;
  }
  if (earlier >= 0) quotes.push({ start: earlier, end: body.length });

  const sections: Section[] = [];
  let start = 0;
  for (const quote of quotes) {
    sections.push({ start, end: quote.start, quoted: false }, { ...quote, quoted: true });
    start = quote.end;
  }
  return [...sections, { start, end: body.length, quoted: false }];
}

function trimSection(body: string, { start, end, quoted }: Section): Section {
  while (start < end && body[start] === "\n") start++;
  while (end > start && body[end - 1] === "\n") end--;
  return { start, end, quoted };
}

/** Cuts after a line if it can, else after a word, and never inside a character. */
export function cutIntoBlocks(content: string, { start, end }: Span): Span[] {
  const blocks: Span[] = [];
  while (end - start > BLOCK_LENGTH) {
    const block = content.slice(start, start + BLOCK_LENGTH);
    const length =
      block.lastIndexOf("\n") + 1 ||
      block.lastIndexOf(" ") + 1 ||
      BLOCK_LENGTH - Number(/[\uD800-\uDBFF]/.test(block[BLOCK_LENGTH - 1]));
    blocks.push({ start, end: start + length });
    start += length;
  }
  return [...blocks, { start, end }];
}

function layOut(document: ReadableDocument): Layout {
  const isMail = document.kind === "email" || document.from !== null;
  const title = document.subject || document.fileName || (isMail ? "(No subject)" : document.externalId);
  let content = "";
  function append(text: string): Span {
    const start = content.length;
    content += `${text}\n`;
    return { start, end: start + text.length };
  }
  const titleSpan = append(title);
  const headers = Object.entries({ From: document.from, To: document.to, Cc: document.cc, Bcc: document.bcc })
    .filter(([, value]) => value)
    .map(([label, value]) => ({ label, ...append(value ?? "") }));

  // Extracted text is often padded with pages of blank lines.
  const body = document.text
    .replace(/\r\n?|\f/g, "\n")
    .replace(/\n\s*\n/g, "\n\n")
    .trimEnd();
  const offset = append(body).start;
  const sections = (isMail ? findSections(body) : [{ start: 0, end: body.length, quoted: false }])
    .map((section) => trimSection(body, section))
    .filter(({ start, end }) => end > start)
    .map(({ start, end, quoted }) => ({ start: start + offset, end: end + offset, quoted }));
  return { content, title: titleSpan, headers, bodyStart: offset, sections };
}

const layouts = new WeakMap<ReadableDocument, Layout>();

export function layOutDocument(document: ReadableDocument): Layout {
  const layout = layouts.get(document) ?? layOut(document);
  layouts.set(document, layout);
  return layout;
}
