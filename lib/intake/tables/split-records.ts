import { inMegabytes, LIMITS } from "../limits";
import type { Problem } from "../problems";
import { shapeOf } from "../strings";
import { type Dialect, type ParsedRecord, parseRecord, type QuoteReading } from "./parse-record";
import type { RowBatch } from "./table";

export const ROW_TOO_LARGE: Problem = {
  code: "too_large",
  reason: `The row is longer than ${inMegabytes(LIMITS.textCharacters)}. Deliver its text as a file, named in a path column.`,
};

function countLines(text: string, start: number, end: number): number {
  let lines = 0;
  for (let at = text.indexOf("\n", start); at !== -1 && at < end; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/**
 * Splits delimited text into rows. Unlike a general CSV parser it can go back: after a quote that is never
 * closed it starts again on the next line, so that one bad row costs one row.
 */
export class RecordSplitter {
  private pending = "";
  /** How much must be pending before another try, so that a huge cell is not scanned again for each chunk. */
  private wanted = 0;
  private line = 1;
  private isSkippingLine = false;

  /** `width` is the number of columns, or 0 while it is unknown. */
  constructor(
    private readonly dialect: Dialect,
    private readonly width: number,
  ) {}

  write(chunk: string): RowBatch {
    if (this.isSkippingLine && !chunk.includes("\n")) return [];
    this.pending += this.isSkippingLine ? chunk.slice(chunk.indexOf("\n") + 1) : chunk;
    this.isSkippingLine = false;
    if (this.pending.length < this.wanted) return [];
    const rows = this.split(this.pending.slice(0, this.pending.lastIndexOf("\n") + 1), false);
    if (this.pending.length > LIMITS.textCharacters && !this.pending.includes("\n")) {
      rows.push({ line: this.line++, problem: ROW_TOO_LARGE, isItem: true });
      [this.pending, this.isSkippingLine] = ["", true];
    }
    this.wanted = Math.min(this.pending.length * 2, LIMITS.textCharacters + 1);
    return rows;
  }

  end(): RowBatch {
    const last = this.pending.trimEnd();
    return this.split(`${last.endsWith("\x1a") ? last.replace(/\x1a{1,512}$/, "") : this.pending}\n`, true);
  }

  private split(text: string, isLast: boolean): RowBatch {
    const rows: RowBatch = [];
    let start = 0;
    while (start < text.length) {
      // Files that were joined together keep their marks.
      while (text[start] === "\ufeff" || text[start] === "\x1a") start++;
      const canWait = !isLast && this.pending.length - start <= LIMITS.textCharacters;
      const record = this.read(text, start, canWait);
      if (record === "wait") break;
      const end = record?.end ?? text.indexOf("\n", start) + 1;
      const { line } = this;
      const lines = countLines(text, start, end);
      if (!record) rows.push({ line, problem: this.unclosed(line, isLast), isItem: true });
      else if (end - start > LIMITS.textCharacters) rows.push({ line, problem: ROW_TOO_LARGE, isItem: true });
      else if (lines > 1 && this.holdsOnlyRows(text, start, end)) {
        const reason = `A quoted cell runs from line ${line} to line ${line + lines - 1}, which look like rows of their own. If they are, close the quote and import again.`;
        rows.push({ line, cells: record.cells, doubt: { code: "unclosed_quote", reason } });
      } else rows.push({ line, cells: record.cells });
      this.line += lines;
      start = end;
    }
    this.pending = this.pending.slice(start);
    return rows;
  }

  private unclosed(line: number, isLast: boolean): Problem {
    const within =
      isLast || this.pending.length <= LIMITS.textCharacters
        ? ""
        : ` within ${inMegabytes(LIMITS.textCharacters)}`;
    return {
      code: "unclosed_quote",
      reason: `A quote (${this.dialect.quote}) opens on line ${line} and is not closed${within}. Close it, or double it if it is part of the text.`,
    };
  }

  /** Null when a quote is left open. */
  private read(text: string, start: number, canWait: boolean): ParsedRecord | "wait" | null {
    const strict = parseRecord(text, start, this.dialect, "strict");
    if ("cells" in strict) {
      if (this.fits(strict) || !this.swallowsRow(text, start, strict.end)) return strict;
      return null;
    }
    if (strict.stray === -1 && canWait) return "wait";
    let misfit: ParsedRecord | null = null;
    for (const reading of this.readingsFor(text, start, strict.stray)) {
      const record = parseRecord(text, start, this.dialect, reading);
      if (!("cells" in record)) {
        if (record.stray === -1 && canWait && !this.swallowsRow(text, start, text.length)) return "wait";
      } else if (!this.swallowsRow(text, start, record.end)) {
        if (this.fits(record)) return record;
        if (reading === "literal") misfit = record;
      }
    }
    return misfit;
  }

  private readingsFor(text: string, start: number, stray: number): QuoteReading[] {
    const firstLine = text.slice(start, text.indexOf("\n", start));
    // Nobody writes þUrgentþ in a sentence.
    if (this.dialect.quote !== '"') return ["inner"];
    const opensAWord = text[stray - 1] === " ";
    const readings: QuoteReading[] = opensAWord ? ["inner", "literal"] : ["literal", "inner"];
    const isEscaped = text[stray - 1] === "\\" || firstLine.includes(`\\${this.dialect.quote}`);
    return isEscaped ? ["backslash", ...readings] : readings;
  }

  private fits(record: ParsedRecord): boolean {
    return this.width === 0 || record.cells.length === this.width;
  }

  private *laterLines(text: string, start: number, end: number): Generator<string> {
    for (let at = text.indexOf("\n", start) + 1; at < end;) {
      const next = text.indexOf("\n", at);
      yield text.slice(at, next);
      at = next + 1;
    }
  }

  private firstShape(text: string): string {
    return shapeOf(text.slice(0, 100).split(this.dialect.delimiter, 1)[0].replaceAll(this.dialect.quote, ""));
  }

  /** Whether a later line of a doubtful record could be a row. When in doubt it is, so that none is lost. */
  private swallowsRow(text: string, start: number, end: number): boolean {
    const { delimiter, quote } = this.dialect;
    for (const line of this.laterLines(text, start, end)) {
      if (this.width <= 1) return true;
      if (line.split(delimiter, this.width).length < this.width) continue;
      // In prose a space follows the comma.
      const isProse = /^[,;]$/.test(delimiter) && line[line.indexOf(delimiter) + 1] === " ";
      if (!isProse || line[0] === quote) return true;
      if (this.firstShape(line) === this.firstShape(text.slice(start, start + 100))) return true;
    }
    return false;
  }

  /** An open quote that a later row happens to close is valid CSV, so it can only be pointed out. */
  private holdsOnlyRows(text: string, start: number, end: number): boolean {
    const shape = this.firstShape(text.slice(start, start + 100));
    if (this.width < 2 || !shape.includes("0")) return false;
    for (const line of this.laterLines(text, start, end)) {
      if (this.firstShape(line) !== shape || !line.includes(this.dialect.delimiter)) return false;
    }
    return true;
  }
}
