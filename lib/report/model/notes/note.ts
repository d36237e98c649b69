/** Something that was done to a count, or left out of it, which a reader of its result should know. */
export interface Note {
  /** For programs: `verify --json` and the API give it. */
  id: string;
  /** Whole sentences. */
  text: string;
  /** Whether the Finding carries it. The verifier prints every note. */
  matters: boolean;
}

export function note(id: string, matters: boolean, ...sentences: (string | false | null)[]): Note[] {
  const text = sentences.filter(Boolean).join(" ");
  return text ? [{ id, text, matters }] : [];
}
