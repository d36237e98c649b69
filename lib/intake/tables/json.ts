import { decodeSource, type Encoding } from "../bytes/encoding";
import type { Source } from "../bytes/source";
import { LIMITS } from "../limits";
import type { Problem } from "../problems";
import { cleanText, countOf, extensionOf, isBlank } from "../strings";
import { fieldNamedBy } from "./column-names";
import { readTextHead } from "./delimited";
import { type JsonRecord, LineSplitter, ValueSplitter } from "./split-json";
import { ROW_TOO_LARGE } from "./split-records";
import type { LeftOut, Row, RowBatch, Table } from "./table";

const LIST_NAMES = /^(documents|docs|records|items|data|rows|messages|emails|results|value)$/i;
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|[[\]{}]/g;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Where the records begin: after the bracket of a list, also one wrapped in an object; otherwise at 0. */
function findList(head: string): number {
  if (/^\s*\[/.test(head)) return head.indexOf("[") + 1;
  let depth = 0;
  let first = 0;
  let holdsText = false;
  for (const { 0: token, index } of head.matchAll(TOKENS)) {
    if (token === "{" || token === "[") depth++;
    else if ((token === "}" || token === "]") && --depth === 0) break;
    if (depth !== 1 || token[0] !== '"') continue;
    const after = head.slice(index + token.length, index + token.length + 200);
    holdsText ||= fieldNamedBy(token) === "text" && /^\s*:\s*"/.test(after);
    const list = /^\s*:\s*\[(?=\s*[{\]])/.exec(after);
    if (list && LIST_NAMES.test(token.slice(1, -1)) && !holdsText)
      return index + token.length + list[0].length;
    if (list) first ||= index + token.length + list[0].length;
  }
  return holdsText ? 0 : first;
}

function isJsonLines(name: string, head: string): boolean {
  const lines = head.split("\n", 50).filter((line) => !isBlank(line));
  const whole = lines.filter((line) => /^\{.*\}\s*$/.test(line)).length;
  if (/^\s*\[/.test(head) || lines[0]?.trim() === "{") return false;
  return extensionOf(name) !== "json" || (lines.length > 1 && whole * 2 >= lines.length);
}

function flatten(value: unknown, name: string, cells: [string, string][], depth = 0): boolean {
  if (isObject(value) && depth < 4) {
    return Object.keys(value)
      .map((key) => flatten(value[key], name ? `${name}.${key}` : key, cells, depth + 1))
      .every(Boolean);
  }
  const text = (part: unknown): string => (typeof part === "object" ? JSON.stringify(part) : String(part));
  const separator = Array.isArray(value) && fieldNamedBy(name) === "text" ? "\n" : "; ";
  cells.push([
    name,
    value === null ? "" : Array.isArray(value) ? value.map(text).join(separator) : text(value),
  ]);
  return typeof value !== "number" || Number.isSafeInteger(value);
}

/** Numbers are kept as they were written: as doubles, two long ids could become one. */
function cellsOf(json: string): [string, string][] | null {
  const value: unknown = JSON.parse(json);
  if (!isObject(value)) return null;
  const cells: [string, string][] = [];
  if (flatten(value, "", cells)) return cells;
  return cellsOf(json.replace(TOKENS, (token) => (/^[-\d]/.test(token) ? `"${token}"` : token)));
}

/** JSON Lines, or JSON that holds a list of records or a single one. */
export async function openJson(source: Source, encoding: Encoding): Promise<Table> {
  const head = await readTextHead(source, encoding.name);
  const isLines = isJsonLines(source.name, head);
  const columns: string[] = [];
  const positions = new Map<string, number>();

  function toRow({ line, json }: JsonRecord): Row | LeftOut {
    const refuse = (problem: Problem): LeftOut => ({ line, problem, isItem: true });
    if (json === null) return refuse(ROW_TOO_LARGE);
    let named: [string, string][] | null;
    try {
      named = cellsOf(json.trim().replace(/[,\x1a]$/, ""));
    } catch (error) {
      const lines = json.trim().split("\n").length;
      const extent = lines > 1 ? ` It takes up ${countOf(lines, "line")}.` : "";
      const detail = cleanText(error instanceof Error ? error.message : "");
      return refuse({
        code: "bad_json",
        reason: `The record is not valid JSON (${detail}).${extent} Mend it and import again.`,
      });
    }
    if (!named) {
      return refuse({
        code: "bad_json",
        reason: 'The record is not an object such as {"id": "1", "text": "…"}.',
      });
    }
    const cells: string[] = [];
    for (const [name, cell] of named) {
      if (!positions.has(name)) {
        if (columns.length === LIMITS.columns) {
          return refuse({
            code: "too_large",
            reason: `The records have over ${LIMITS.columns} different keys. Remove those not needed.`,
          });
        }
        positions.set(name, columns.push(cleanText(name)) - 1);
      }
      cells[positions.get(name) ?? 0] = cleanText(cell);
    }
    return { line, cells: Array.from(cells, (cell) => cell ?? "") };
  }

  async function* rows(): AsyncGenerator<RowBatch> {
    const splitter = isLines ? new LineSplitter() : new ValueSplitter(findList(head));
    const toRows = (records: JsonRecord[]): RowBatch =>
      records.filter(({ json }) => json === null || /[^\s\x1a]/.test(json)).map(toRow);
    for await (const text of decodeSource(source, encoding.name)) yield toRows(splitter.write(text));
    yield toRows(splitter.end());
    const rest = splitter instanceof ValueSplitter ? splitter.rest : null;
    if (rest && (rest.json === null || /\[\s*\{|^\W*\{/.test(rest.json))) {
      const reason =
        "More records follow the end of the first list, and were not read. Put all documents in one list.";
      yield [{ line: rest.line, problem: { code: "bad_json", reason }, isItem: true }];
    }
  }

  return {
    file: source.name,
    format: isLines ? "jsonl" : "json",
    encoding: encoding.name,
    isEncodingCertain: encoding.isCertain,
    delimiter: null,
    quote: null,
    headerLine: null,
    columns,
    rows,
  };
}
