/** A validation's piles as the form holds them, with every field as typed. */
import { readNumber, splitLines } from "@/components/ui/form-values";
import { proposeSampleSizes } from "@/lib/sampling/validation/plan-validation";
import { joinQueries, splitQueries } from "@/lib/search/print-query";
import type { NewPiles, NewRule, NewValidation } from "@/lib/server/counts/validation/schemas";

export const VALIDATION_REVIEWS = 1200;
/** A request holds 4 MB, and each id takes three more bytes there. */
export const MAX_LIST_LENGTH = 3_000_000;

export interface RuleDraft {
  kind: NewRule["kind"];
  except: boolean;
  field: string;
  /** One a line, like `ids` and `query`. */
  values: string;
  blank: boolean;
  cutoff: string;
  query: string;
  ids: string;
  /** Set when `ids` came from a file. */
  fileName: string;
}

export interface PilesDraft {
  produced: RuleDraft;
  /** `key` tells them apart while their names are typed. */
  reasons: { key: number; name: string; rule: RuleDraft }[];
  /** By pile. An empty one takes the size that is proposed. */
  sampleSizes: string[];
}

export const EMPTY_RULE: RuleDraft = {
  ...{ kind: "field", except: false, blank: false },
  ...{ field: "", values: "", cutoff: "", query: "", ids: "", fileName: "" },
};

export const EMPTY_PILES: PilesDraft = { produced: EMPTY_RULE, reasons: [], sampleSizes: [] };

/** Null until it is filled in. */
function readRule({ kind, field, blank, ...draft }: RuleDraft): NewRule | null {
  const except = draft.except || undefined;
  switch (kind) {
    case "field": {
      const values = splitLines(draft.values);
      return field && (values.length > 0 || blank) ? { kind, field, values, blank, except } : null;
    }
    case "score": {
      const cutoff = readNumber(draft.cutoff);
      return field && cutoff !== undefined ? { kind, field, cutoff, except } : null;
    }
    case "query":
      return draft.query.trim() ? { kind, query: joinQueries(splitQueries(draft.query)), except } : null;
    case "ids": {
      const isGiven = (draft.fileName || draft.ids.trim()) && draft.ids.length <= MAX_LIST_LENGTH;
      return isGiven ? { kind, ids: draft.ids.split(/[\r\n]+/), except } : null;
    }
  }
}

/** The piles so far, without any reason that is unfinished; `problem` says what is missing. */
export function readPiles(draft: PilesDraft): { piles: NewPiles | null; problem: string | null } {
  const produced = readRule(draft.produced);
  if (!produced) return { piles: null, problem: "Say which documents the review produced." };
  const reasons = draft.reasons.flatMap(({ name, rule: typed }) => {
    const rule = readRule(typed);
    return rule && name.trim() ? { name, rule } : [];
  });
  const isWhole = reasons.length === draft.reasons.length;
  return {
    piles: { produced, reasons },
    problem: isWhole ? null : "Give each reason a name and say which documents it covers, or remove it.",
  };
}

export function proposeSizes(sizes: number[]): number[] {
  return proposeSampleSizes(sizes, VALIDATION_REVIEWS);
}

export function readSampleSizes({ sampleSizes }: PilesDraft, sizes: number[]): number[] {
  return proposeSizes(sizes).map((proposed, pile) =>
    Math.min(sizes[pile], readNumber(sampleSizes[pile]) ?? proposed),
  );
}

function writeRule(rule: NewRule): RuleDraft {
  return {
    ...EMPTY_RULE,
    kind: rule.kind,
    except: Boolean(rule.except),
    ...(rule.kind === "field" && {
      field: rule.field,
      values: rule.values.join("\n"),
      blank: Boolean(rule.blank),
    }),
    ...(rule.kind === "score" && { field: rule.field, cutoff: String(rule.cutoff) }),
    ...(rule.kind === "query" && {
      query: rule.query
        .split("\nOR ")
        .map((line) => line.replace(/\s*\n\s*/g, " "))
        .join("\n"),
    }),
  };
}

export function writePiles({ produced, reasons, sampleSizes = [] }: NewValidation): PilesDraft {
  return {
    produced: writeRule(produced),
    reasons: reasons.map(({ name, rule }, key) => ({ key, name, rule: writeRule(rule) })),
    sampleSizes: sampleSizes.map(String),
  };
}
