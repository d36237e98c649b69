// Exports differ from their documentation in small ways, so a field of the wrong type is taken as absent.
import { detectEncoding } from "../bytes/encoding";
import type { Source } from "../bytes/source";
import { refusal, toProblem } from "../problems";
import { isObject, readJsonRecords } from "../tables/json";
import type { IntakeException } from "../types";

export type Fields = Record<string, unknown>;

export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

export function listOf(value: unknown): Fields[] {
  return (Array.isArray(value) ? value : [value]).filter(isObject);
}

export function stringOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

/** The strings under these keys, at any depth, as in the cards that apps post. */
export function stringsIn(value: unknown, keys: RegExp, depth = 0): string[] {
  if (typeof value !== "object" || value === null || depth > 20) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === "string" ? (keys.test(key) ? inner : []) : stringsIn(inner, keys, depth + 1),
  );
}

/** Each distinct text on a line. */
export function joinDistinct(texts: string[]): string {
  return [...new Set(texts.map((text) => text.trim()))].filter(Boolean).join("\n");
}

/** The records of a JSON file, and a refusal for each that cannot be read. */
export async function* readRecords(
  source: Source,
): AsyncGenerator<{ line: number; fields: Fields } | IntakeException> {
  const file = source.name;
  try {
    for await (const record of readJsonRecords(source, await detectEncoding(source))) {
      yield "fields" in record ? record : refusal({ file, line: record.line }, record.problem);
    }
  } catch (error) {
    yield refusal({ file }, toProblem(error));
  }
}
