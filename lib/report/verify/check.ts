import type { Bundle } from "../bundle/open-bundle";
import type { History, RecordedDraw } from "@/lib/record/history";
import type { RecordedEvent } from "@/lib/record/events";

/** What a check found: faults, or else what it confirmed, or why it could not look. */
export type Finding = { problems: string[]; confirmed: string } | { skipped: string };

export interface Evidence {
  bundle: Bundle;
  events: RecordedEvent[];
  history: History;
  /** The documents' own ids, in population order. */
  population: string[];
  /** In a validation: each document's pile, in the same order. */
  piles: Uint8Array | null;
}

export const SEED_IS_SECRET = "The seed is secret until a count is final, and this one is not.";

export function nameDocument({ population }: Pick<Evidence, "population">, index: number): string {
  return population[index] === undefined ? `number ${index}` : JSON.stringify(population[index]);
}

export function nameDraw(evidence: Evidence, { number, index }: RecordedDraw): string {
  return `draw ${number} (document ${nameDocument(evidence, index)})`;
}

export function capitalize(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
