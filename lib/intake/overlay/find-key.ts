import { columnsNamedFor } from "../tables/column-names";
import { firstRows, isRow, type Row, type Table } from "../tables/table";

/** Those of these ids that a document of the matter has. */
export type FindKnown = (ids: string[]) => Promise<Set<string>>;

const SAMPLE_ROWS = 200;
/** An id stands near the left, unless its column's name says where it is. */
const COLUMNS_TRIED = 30;

export interface KeyedTable {
  table: Table;
  sample: Row[];
  /** The column of ids, if any looks like one. */
  key: string | undefined;
  /** How many of the sample's ids the matter knows. */
  known: number;
}

/** Finds the column of ids by what the matter holds, since its name may be anything or missing. */
export async function findKey(
  table: Table,
  findKnown: FindKnown,
  chosen?: string | null,
): Promise<KeyedTable> {
  const { columns } = table;
  const sample = (await firstRows(table.rows(), SAMPLE_ROWS)).filter(isRow);
  const named = columnsNamedFor("id", columns);
  const tried = chosen ? [chosen] : [...new Set([...named, ...columns.slice(0, COLUMNS_TRIED)])];
  const cells = tried.map((column) => [
    ...new Set(sample.map((row) => row.cells[columns.indexOf(column)]?.trim() ?? "")),
  ]);
  const known = await findKnown(cells.flat());
  const scores = cells.map((ids) => ids.filter((id) => known.has(id)).length);
  const best = Math.max(0, ...scores);
  // Where ids are bare numbers, a column of row numbers or of 0 and 1 matches too, so a name counts for more.
  const byName = tried.findIndex((column, at) => named.includes(column) && scores[at] > 0);
  const isNumbers = (at: number): boolean => cells[at].every((id) => /^\d*$/.test(id));
  const top = scores.indexOf(best);
  const at = byName !== -1 && (isNumbers(top) || 2 * scores[byName] >= best) ? byName : top;
  if (best > 0 && !(named.length > 0 && byName === -1 && isNumbers(top) && 2 * best < sample.length))
    return { table, sample, key: tried[at], known: scores[at] };
  return {
    table,
    sample,
    key: chosen || (named[0] ?? (columns.length === 1 ? columns[0] : undefined)),
    known: 0,
  };
}
