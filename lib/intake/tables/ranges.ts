// Load files number their pages and families. A number that is spoken of but given to no row is a missing document.
import { warning } from "../problems";
import { countOf, shapeOf } from "../strings";
import type { IntakeException } from "../types";
import { normalName } from "./column-names";

type Span = [first: number, last: number];

/** The numbers that share a prefix. */
interface Series {
  file: string;
  digits: number;
  held: Span[];
  spokenOf: Span[];
  /** Its rows give their last pages, so the numbers should leave no gaps. */
  hasEnds: boolean;
}

const FIRST =
  /^(prod(uction)?)?((beg(in(ning)?)?|start)(bates|doc|docid|no|control)|bates(beg(in)?|start))$|^prodbeg(in)?$/;
const LAST = /^(prod(uction)?)?(end(ing)?(bates|doc|docid|no|control)|batesend)$|^prodend$/;

export interface RangeColumns {
  first: number;
  last: number;
}

/** Where a table keeps each document's first and last page. A column that it lacks is at -1. */
export function findRangeColumns(columns: string[]): RangeColumns {
  const find = (pattern: RegExp): number => columns.findIndex((column) => pattern.test(normalName(column)));
  return { first: find(FIRST), last: find(LAST) };
}

function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const [first, last] of spans.toSorted((a, b) => a[0] - b[0])) {
    const before = merged.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

/** What is left of `spans` outside `held`. Both are merged. */
function subtract(spans: Span[], held: Span[]): Span[] {
  const left: Span[] = [];
  let at = 0;
  for (const [first, last] of spans) {
    let next = first;
    while (held[at] && held[at][1] < first) at++;
    for (let other = at; held[other] && held[other][0] <= last; other++) {
      if (held[other][0] > next) left.push([next, held[other][0] - 1]);
      next = held[other][1] + 1;
    }
    if (next <= last) left.push([next, last]);
  }
  return left;
}

export class Ranges {
  private readonly series = new Map<string, Series>();

  /** A row's own numbers. */
  hold(file: string, first: string, last = ""): void {
    const series = this.add("held", file, first, last);
    if (series && shapeOf(last) === shapeOf(first)) series.hasEnds = true;
  }

  /** A family's range, a parent's id, or the first page of a document in a list of pages. */
  expect(file: string, first: string, last = ""): void {
    this.add("spokenOf", file, first, last);
  }

  private add(kind: "held" | "spokenOf", file: string, first: string, last: string): Series | undefined {
    const [, prefix, digits] = /^(.*?)(\d{1,15})$/.exec(first) ?? [];
    if (!digits) return undefined;
    const end =
      last.startsWith(prefix) && /^\d{1,15}$/.test(last.slice(prefix.length))
        ? Number(last.slice(prefix.length))
        : 0;
    const span: Span = [Number(digits), Math.max(Number(digits), end)];
    let series = this.series.get(prefix);
    // Ids that are hashes would each make a series of their own.
    if (!series && this.series.size >= 1000) return undefined;
    if (!series)
      this.series.set(
        prefix,
        (series = { file, digits: digits.length, held: [], spokenOf: [], hasEnds: false }),
      );
    if (kind === "held" && series.held.length === 0) series.file = file;
    const before = series[kind].at(-1);
    if (before && span[0] >= before[0] && span[0] <= before[1] + 1) before[1] = Math.max(before[1], span[1]);
    else series[kind].push(span);
    return series;
  }

  /** Once every load file has been read, since a family may go on in the next volume. */
  *reconcile(): Generator<IntakeException> {
    for (const [prefix, { file, digits, hasEnds, ...spans }] of this.series) {
      const held = merge(spans.held);
      if (held.length === 0) continue;
      const name = (number: number): string => prefix + String(number).padStart(digits, "0");
      const list = (gaps: Span[]): string =>
        gaps
          .slice(0, 5)
          .map(([first, last]) => (first === last ? name(first) : `${name(first)} to ${name(last)}`))
          .join(", ") + (gaps.length > 5 ? `, and ${countOf(gaps.length - 5, "more range")}` : "");
      const missing = subtract(merge(spans.spokenOf), held);
      if (missing.length > 0) {
        const reason = `The production's families or list of pages name numbers that no row has: ${list(missing)}. Ask whether these documents were withheld or left out.`;
        yield warning({ file }, { code: "count_mismatch", reason });
      }
      const gaps = hasEnds
        ? subtract([[held[0][0], held[held.length - 1][1]]], merge([...held, ...missing]))
        : [];
      if (gaps.length > 0) {
        const reason = `The production's numbers have gaps: ${list(gaps)}. Ask whether these documents were withheld or left out.`;
        yield warning({ file }, { code: "count_mismatch", reason });
      }
    }
  }
}
