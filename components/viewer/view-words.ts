// The words of a view as one string, in which find and the highlights look as they do in the text.
import type { RichNode, RichView, SheetsView } from "@/lib/views/types";
import type { ReadableDocument, Span } from "./lay-out-document";
import type { OpenView } from "./open-views";

const BLOCK = /^(p|div|br|li|td|th|tr|h\d|pre|blockquote|dd|dt|caption|center|hr)$/;
/** The headings that the readers put between a file's parts. */
const HEADINGS = /^(comments|charts|notes|footnotes|endnotes|headers|footers|deleted)$/;
const SAMPLED_WORDS = 100;

/** Where the words of one page lie. */
export interface PageSpans extends Span {
  comments: Span[];
  recognised?: Span & { confidence: number };
}

export interface ViewWords {
  content: string;
  /** For each page. */
  pages: PageSpans[];
  /** For each sheet, where each of its rows starts, and where the last ends. */
  rows: number[][];
}

/** What follows an element's words. */
export function endOf(tag: string): string {
  return BLOCK.test(tag) ? "\n" : "";
}

function wordsOfRich({ nodes }: RichView): string {
  const read = (node: RichNode): string =>
    typeof node === "string"
      ? node
      : endOf(node.tag) + (node.children ?? []).map(read).join("") + endOf(node.tag);
  return nodes.map(read).join("");
}

/** `start` holds the title and the headers, which stand above every view. */
export function readViewWords(start: string, open: OpenView, document: ReadableDocument): ViewWords {
  const { view, source, pages, words } = open;
  let content = start;
  function append(text: string): Span {
    const span = { start: content.length, end: content.length + text.length };
    content += `${text}\n`;
    return span;
  }
  function appendRows({ sheets }: SheetsView): number[][] {
    return sheets.map(({ rows }) => [
      ...rows.map(
        ({ cells }) => append(cells.map(({ text, comment = "" }) => `${text}\n${comment}`).join("\n")).start,
      ),
      content.length,
    ]);
  }
  const { recognition } = document;
  const scans = new Map(
    recognition?.source === source ? recognition.pages.map((scan) => [scan.page - 1, scan]) : [],
  );
  const spans = (pages?.entries ?? []).map((_, index): PageSpans => {
    const scan = scans.get(index);
    return {
      ...append(words[index]?.text ?? ""),
      comments: words[index]?.comments.map(append) ?? [],
      recognised: scan && {
        ...append(document.text.slice(scan.start, scan.end)),
        confidence: scan.confidence,
      },
    };
  });
  if (view.kind === "rich") content += wordsOfRich(view);
  const rows = view.kind === "sheets" ? appendRows(view) : [];
  return { content, pages: spans, rows };
}

/** The share of a text's words that a view lacks, by a sample. A few odd words count for nothing. */
export function shareUnseen(text: string, seen: string): number {
  const found = text
    .slice(0, 100_000)
    .toLowerCase()
    .replace(/\S{0,200}(:\/\/|@|cid:)\S*/g, " ")
    .match(/\p{L}{4,12}/gu);
  const words = [...new Set(found)].filter((word) => !HEADINGS.test(word));
  const step = Math.ceil(words.length / SAMPLED_WORDS);
  const sample = words.filter((_, index) => index % step === 0);
  const packed = seen.slice(0, 400_000).toLowerCase().replace(/\s+/g, "");
  const unseen = sample.filter((word) => !packed.includes(word)).length;
  return unseen < Math.min(3, sample.length) || unseen === 0 ? 0 : unseen / sample.length;
}
