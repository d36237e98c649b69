import { isEmptyDate, parseDate } from "../dates";
import { InputError } from "../problems";
import { type Field, FIELDS, type Mapping } from "../types";
import { columnsNamedFor, fieldNamedBy } from "./column-names";
import type { Row, Table } from "./table";

export function looksLikeTextPath(value: string): boolean {
  return value.length < 1000 && /^(\S*|[^\n]*[\\/][^\n]*)\.txt$/i.test(value) && !value.includes("://");
}

function looksLikePath(value: string): boolean {
  return (
    value.length < 1000 &&
    /^[^\s:]*(:\\)?[^:\n]*[\\/][^\n\\/]+\.\w{1,8}$/.test(value) &&
    /^\S*[\\/]/.test(value)
  );
}

function isDate(value: string): boolean {
  return !/^[\d.]+$/.test(value) && (parseDate(value, "mdy") ?? parseDate(value, "dmy")) !== null;
}

/** The mean length of values that have words; a Chinese or Japanese character counts as a short word. */
function proseLength(values: string[]): number {
  const lengths = values.map((value) => {
    const ideographs = value.slice(0, 200).match(/[\u0e00-\u0e7f\u3040-\ud7a3]/g)?.length ?? 0;
    return ideographs > 0 || /\p{L}\S*\s+\S/u.test(value.slice(0, 200)) ? value.length + ideographs * 2 : 0;
  });
  return lengths.reduce((sum, length) => sum + length, 0) / Math.max(1, values.length);
}

export function checkChoices(chosen: Mapping, columns: string[]): void {
  const missing = Object.values(chosen).find((column) => column && !columns.includes(column));
  if (!missing) return;
  throw new InputError(
    "bad_option",
    `There is no column "${missing}". The columns are: ${columns.join(", ")}.`,
  );
}

/** Decides which column holds each field: the user's choice, else the column's name, else its values. */
export function mapColumns(table: Table, sample: Row[], chosen: Mapping): Mapping {
  const { columns } = table;
  checkChoices(chosen, columns);
  const mapping: Mapping = { ...chosen };
  const free = (): string[] => columns.filter((column) => !Object.values(mapping).includes(column));
  const valuesOf = (column: string): string[] => {
    const index = columns.indexOf(column);
    return sample.map((row) => row.cells[index]?.trim() ?? "").filter(Boolean);
  };
  const mostly = (test: (value: string) => boolean) => (column: string) =>
    valuesOf(column).filter(test).length * 2 > valuesOf(column).length;
  const assign = (field: Field, column: string | undefined): void => {
    if (mapping[field] === undefined && column !== undefined) mapping[field] = column;
  };

  // "Extracted Text" holds the text in some productions and its path in others.
  assign("textPath", columnsNamedFor("text", free()).find(mostly(looksLikeTextPath)));
  for (const field of FIELDS) {
    const named = columnsNamedFor(field, free());
    const hasValues = (column: string): boolean =>
      valuesOf(column).some((value) => field !== "date" || !isEmptyDate(value));
    // A family's columns and a sent date are rightly empty on many rows.
    const keepsRank = field === "familyId" || field === "date";
    assign(field, (keepsRank ? undefined : named.find(hasValues)) ?? named[0]);
  }

  assign(
    "textPath",
    mapping.text
      ? undefined
      : free()
          .filter((column) => !fieldNamedBy(column))
          .find(mostly((value) => looksLikeTextPath(value) && looksLikePath(value))),
  );
  if (table.headerLine === 0) {
    assign("nativePath", free().findLast(mostly(looksLikePath)));
    assign("date", free().find(mostly(isDate)));
    assign("hash", free().find(mostly((value) => /^[0-9a-f]{32}$/i.test(value))));
  }

  const isLoadFile = table.format === "dat" || Boolean(mapping.textPath);
  const firstValues = free()[0] === columns[0] ? valuesOf(columns[0]) : [];
  const startsWithIds =
    columns.length > 1 &&
    firstValues.length > 0 &&
    new Set(firstValues).size >= sample.length * (isLoadFile ? 0.5 : 1) &&
    firstValues.every((value) => /^\S{0,60}\d\S{0,20}$/.test(value) && !isDate(value));

  if (!mapping.textPath && !mapping.nativePath) {
    const others = free().filter(
      (column) => !fieldNamedBy(column) && !(startsWithIds && column === columns[0]),
    );
    const lengths = others.map((column) => proseLength(valuesOf(column)));
    const hasId = Boolean(mapping.id) || startsWithIds;
    const least =
      table.format === "dat" && others.length > 1 ? 60 : others.length === 1 ? 1 : hasId ? 12 : 30;
    const longest = Math.max(...lengths);
    if (longest >= least) assign("text", others[lengths.indexOf(longest)]);
  }
  if (startsWithIds && (isLoadFile || mapping.text)) assign("id", columns[0]);
  return mapping;
}
