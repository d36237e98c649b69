/** Which documents a pile takes. With `except`, it takes those that the rest of the rule leaves. */
export type PileRule = { except?: boolean } & (
  | { kind: "field"; field: string; values: string[]; blank?: boolean }
  | { kind: "score"; field: string; cutoff: number }
  | { kind: "query"; query: string }
  /** The ids themselves are not kept, since the piles' bytes hold them. */
  | { kind: "ids"; listed: number }
);

/** How a manager defined a validation's piles. It is confidential, so the first event holds only its hash. */
export interface PileRules {
  produced: PileRule;
  /** A withheld document has the first reason that fits it. Those that none fits make up a last pile. */
  reasons: { name: string; rule: PileRule }[];
  /** Keeps a short rule from being guessed from the hash. */
  salt: string;
}

/** What a validation's first event says of its piles. It goes to the other side, so it holds no value, id or term. */
export interface ValidationStart {
  /** The produced pile, then the withheld ones: a pile's place here is its byte. A pile may be empty. */
  piles: { name: string; size: number; definition: string }[];
  /** Of the piles' bytes, one for each document in the population's order. */
  pilesHash: string;
  /** Of the canonical JSON of the `PileRules`. */
  rulesHash: string;
  /** The fields that the rules read. */
  fields: string[];
  /** The exact account of unknown ids and blank values, in sentences. */
  notes: string[];
  /** The matter's documents outside the population, mere duplicates aside, by the pile that the rule gives them. */
  outside: { produced: number; withheld: number };
  /** The least recall that the review is to show, as a share. */
  target: number | null;
  /** The documents' ids followed the piles, so reviewers saw neutral labels in their place. */
  hidesIds: boolean;
}
