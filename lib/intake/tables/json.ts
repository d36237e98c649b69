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

export function isObject(value: unknown): value is Record<string, unknown> {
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
    holdsText ||= fieldNamedBy(token) === "text" && /^\s*:\s*("|\{\s*"content)/.test(after);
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

/** Python and pandas write NaN for a missing value, and Infinity, which JSON does not have. */
function withoutNonNumbers(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\b(?:NaN|Infinity)\b/g, (token) =>
    token[0] === '"' ? token : token.endsWith("NaN") ? "null" : `"${token}"`,
  );
}

interface ParsedRecord {
  line: number;
  json: string;
  fields: Record<string, unknown>;
}

function refuse(line: number, problem: Problem): LeftOut {
  return { line, problem, isItem: true };
}

function parseRecord({ line, json: written }: JsonRecord): ParsedRecord | LeftOut {
  if (written === null) return refuse(line, ROW_TOO_LARGE);
  const trimmed = written.trim().replace(/[,\x1a]$/, "");
  const json = /NaN|Infinity/.test(trimmed) ? withoutNonNumbers(trimmed) : trimmed;
  let reason = 'The record is not an object such as {"id": "1", "text": "…"}.';
  try {
    const fields: unknown = JSON.parse(json);
    if (isObject(fields)) return { line, json, fields };
  } catch (error) {
    const lines = trimmed.split("\n").length;
    const extent = lines > 1 ? ` It takes up ${countOf(lines, "line")}.` : "";
    const detail = cleanText(error instanceof Error ? error.message : "");
    reason = `The record is not valid JSON (${detail}).${extent} Mend it and import again.`;
  }
  return refuse(line, { code: "bad_json", reason });
}

/** Numbers are kept as they were written: as doubles, two long ids could become one. */
function cellsOf({ json, fields }: Omit<ParsedRecord, "line">): [string, string][] {
  const cells: [string, string][] = [];
  if (flatten(fields, "", cells)) return cells;
  const quoted = json.replace(TOKENS, (token) => (/^[-\d]/.test(token) ? `"${token}"` : token));
  return cellsOf({ json: quoted, fields: JSON.parse(quoted) });
}

async function* readBatches(
  source: Source,
  encoding: string,
  head: string,
): AsyncGenerator<(ParsedRecord | LeftOut)[]> {
  const splitter = isJsonLines(source.name, head) ? new LineSplitter() : new ValueSplitter(findList(head));
  const parseAll = (records: JsonRecord[]): (ParsedRecord | LeftOut)[] =>
    records.filter(({ json }) => json === null || /[^\s\x1a]/.test(json)).map(parseRecord);
  for await (const text of decodeSource(source, encoding)) yield parseAll(splitter.write(text));
  yield parseAll(splitter.end());
  const rest = splitter instanceof ValueSplitter ? splitter.rest : null;
  if (rest && (rest.json === null || /\[\s*\{|^\W*\{/.test(rest.json))) {
    const reason =
      "More records follow the end of the first list, and were not read. Put all documents in one list.";
    yield [refuse(rest.line, { code: "bad_json", reason })];
  }
}

/** The records as they are, for readers that know their fields. */
export async function* readJsonRecords(
  source: Source,
  { name }: Encoding,
): AsyncGenerator<ParsedRecord | LeftOut> {
  for await (const batch of readBatches(source, name, await readTextHead(source, name))) yield* batch;
}

/** JSON Lines, or JSON that holds a list of records or a single one. */
export async function openJson(source: Source, encoding: Encoding): Promise<Table> {
  const head = await readTextHead(source, encoding.name);
  const columns: string[] = [];
  const positions = new Map<string, number>();

  function toRow(record: ParsedRecord | LeftOut): Row | LeftOut {
    if ("problem" in record) return record;
    const cells: string[] = [];
    for (const [name, cell] of cellsOf(record)) {
      if (!positions.has(name)) {
        if (columns.length === LIMITS.columns) {
          const reason = `The records have over ${LIMITS.columns} different keys. Remove those not needed.`;
          return refuse(record.line, { code: "too_large", reason });
        }
        positions.set(name, columns.push(cleanText(name)) - 1);
      }
      cells[positions.get(name) ?? 0] = cleanText(cell);
    }
    return { line: record.line, cells: Array.from(cells, (cell) => cell ?? "") };
  }

  async function* rows(): AsyncGenerator<RowBatch> {
    for await (const batch of readBatches(source, encoding.name, head)) yield batch.map(toRow);
  }

  return {
    file: source.name,
    format: isJsonLines(source.name, head) ? "jsonl" : "json",
    encoding: encoding.name,
    isEncodingCertain: encoding.isCertain,
    delimiter: null,
    quote: null,
    headerLine: null,
    columns,
    rows,
  };
}
