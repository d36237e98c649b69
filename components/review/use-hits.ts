import { useMemo, useState } from "react";
import { createTermFinder, findText, type Hit } from "@/components/viewer/find-hits";
import { layOutDocument, type ReadableDocument } from "@/components/viewer/lay-out-document";
import type { HighlightTerms } from "@/lib/server/counts/highlight-terms";

export interface Hits {
  hits: Hit[];
  /** -1 before the first step. */
  active: number;
  step: (by: 1 | -1) => void;
}

/** What the reviewer is looking for, or else the manager's terms. */
export function useHits(document: ReadableDocument | undefined, terms: HighlightTerms, query: string): Hits {
  // Each reading of the count brings equal terms in a new array, which must not lose the reviewer's place.
  const termsJson = JSON.stringify(terms);
  const findTerms = useMemo(() => createTermFinder(JSON.parse(termsJson) as HighlightTerms), [termsJson]);
  const isFinding = query.trim() !== "";
  const hits = useMemo(() => {
    const content = document ? layOutDocument(document).content : "";
    return isFinding ? findText(content, query) : findTerms(content);
  }, [document, findTerms, isFinding, query]);
  const [place, setPlace] = useState({ hits, active: -1 });
  const active =
    place.hits === hits && place.active >= 0 ? place.active : isFinding && hits.length > 0 ? 0 : -1;
  function step(by: 1 | -1): void {
    if (hits.length > 0)
      setPlace({ hits, active: ((active < 0 && by < 0 ? 0 : active) + by + hits.length) % hits.length });
  }
  return { hits, active, step };
}
