/**
 * What a count's own chain records about its plan and course. The whole chain goes into the shareable
 * bundle, so an event never holds a name, a note, a privilege flag, a search term or document text.
 */
import type { Figure } from "@/lib/sampling/checks";
import type { Estimate, Plan, Precision, RoundDesign } from "@/lib/sampling/design";
import type { ValidationResult } from "@/lib/sampling/validation";
import type { ValidationStart } from "./validation-start";

/** A final count, as a later one that continues it names it. */
export interface CountPart {
  countId: string;
  lastEventHash: string;
  finishedAt: string;
  populationSize: number;
  /** Corrected by its checks, if it had them. */
  result: Figure & Pick<Estimate, "interval">;
  /** How many of its draws are marked "cannot review". */
  cannotReview: number;
}

/**
 * From the calls in force. `checked` corrects it, unless the count had no checks or waived them.
 * A validation's measures are the corrected ones.
 */
export type LoggedResult = Estimate & { checked?: Figure; validation?: ValidationResult };

export interface CountEvents {
  "count.started": {
    question: string;
    instructions: string;
    plan: Plan;
    /** The scope in plain words, one condition a line; none for the whole matter. */
    scope: string[];
    duplicates: "once" | "each";
    topLevelOnly: boolean;
    /** The imports that were done at the start. */
    importIds: string[];
    groupBy: string | null;
    populationSize: number;
    populationHash: string;
    seedHash: string;
    /** Of the hints' canonical JSON; null without hints. */
    hintsHash: string | null;
    blind: boolean;
    tags: string[];
    tagThreshold: number | null;
    secondReviewShare: number;
    softwareVersion: string;
    /** Absent when the count plans no checks. */
    checks?: { size: number; version: number; checkerIds: string[] };
    /** Absent before release 0.3.0, whose review room could show the field `groupBy`. */
    hidesStratumField?: true;
    /** The counts whose populations this one adds to, oldest first. */
    continues?: CountPart[];
    /** The documents with text from OCR, as of that revision, and those that waited for it. Absent without either. */
    recognised?: { revision: number; documents: number; waiting: number };
    /** Absent in a plain count. */
    validation?: ValidationStart;
    /** The count whose calls on so many of these documents are among the hints. */
    earlierCalls?: { countId: string; calls: number };
  };
  "round.drawn": {
    design: Omit<RoundDesign, "membership">;
    membershipHash: string;
    /** In serving order. */
    draws: { id: string; index: number; stratum: number; probability: number; secondReview: boolean }[];
  };
  "count.paused": { reason: string };
  "count.resumed": { reason: string };
  "count.extended": { reason: string; from: number; to: number; precision: Precision | null };
  "count.stopped_early": { reason: string; drawn: number };
  "count.abandoned": { reason: string };
  "count.instructions_changed": { reason: string; version: number; instructions: string };
  /** `highlightTerms` is how many there now are. Even a hash would let the terms be guessed. */
  "count.settings_changed": { settings: string[]; highlightTerms?: number };
  "count.design_retried": Record<string, never>;
  "count.simulation_switched": { simulating: boolean };
  "count.finished": { seed: string; result: LoggedResult };
}
