import { useMemo, useState } from "react";
import type { HighlightTerms } from "@/lib/server/counts/highlight-terms";
import { createTermFinder, findText, type Hit } from "./find-hits";

export interface Hits {
  hits: Hit[];
  /** -1 before the first step. */
  active: number;
  step: (by: 1 | -1) => void;
}

/** What the reviewer is looking for, or else the manager's terms. Their place lasts while `subject` does. */
export function useHits(subject: string, content: string, terms: HighlightTerms, query: string): Hits {
  // Each reading of the count brings equal terms in a new array, which must not lose the reviewer's place.
  const termsJson = JSON.stringify(terms);
  const findTerms = useMemo(() => createTermFinder(JSON.parse(termsJson) as HighlightTerms), [termsJson]);
  const isFinding = query.trim() !== "";
  const hits = useMemo(
    () => (isFinding ? findText(content, query) : findTerms(content)),
    [content, findTerms, isFinding, query],
  );
  const search = JSON.stringify([subject, termsJson, query]);
  const [place, setPlace] = useState({ search, active: -1 });
  const kept = place.search === search ? Math.min(place.active, hits.length - 1) : -1;
  const active = kept < 0 && isFinding && hits.length > 0 ? 0 : kept;
  function step(by: 1 | -1): void {
    if (hits.length > 0)
      setPlace({ search, active: ((active < 0 && by < 0 ? 0 : active) + by + hits.length) % hits.length });
  }
  return { hits, active, step };
}
