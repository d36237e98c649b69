import { useDeferredValue, useMemo, useState } from "react";
import type { HighlightTerms } from "@/lib/server/counts/highlight-terms";
import type { ViewSource } from "@/lib/views/types";
import { layOutDocument, type ReadableDocument } from "./lay-out-document";
import { type OpenView, retryView, useOpenView, viewPath } from "./open-views";
import { type Hits, useHits } from "./use-hits";
import { readViewWords, shareUnseen, type ViewWords } from "./view-words";

/** What the reader has chosen for one document. The next one starts afresh. */
interface Choices {
  path: string;
  /** Undefined until the reader chooses. */
  wantsText?: boolean;
  source?: ViewSource;
  /** How often they have switched, each time leaving the hit that they were on. */
  switches: number;
  zoom: number;
  turns: number;
  query: string;
}

export interface Viewer extends Hits, Pick<Choices, "zoom" | "turns" | "query"> {
  /** Undefined while it loads, and for a document that is only text. */
  open?: OpenView;
  isLoading: boolean;
  /** Set when the view is on screen, and not the text. */
  words: ViewWords | null;
  sources: ViewSource[];
  source: ViewSource | null;
  /** The view has no words of its own, so the hits are the text's. */
  hitsAreInText: boolean;
  lacksWords: boolean;
  change(change: Partial<Pick<Choices, "zoom" | "turns" | "query">>): void;
  show(what: ViewSource | "text"): void;
  retry(): void;
}

interface ViewerOptions {
  /** The document's own, below /api/v1. */
  path: string;
  document?: ReadableDocument & { hasView: boolean };
  terms: HighlightTerms;
}

function compare(
  document: ReadableDocument | undefined,
  open: OpenView | undefined,
): { words: ViewWords; unseen: number } | null {
  if (!document || !open || open.view.kind === "none") return null;
  const { content, bodyStart } = layOutDocument(document);
  const words = readViewWords(content.slice(0, bodyStart), open, document);
  const { view, pages } = open;
  const names = view.kind === "sheets" ? view.sheets.map(({ name }) => name).join() : "";
  const isReading = pages?.entries.some(({ pdf }) => pdf) && open.words.length < pages.entries.length;
  return {
    words,
    unseen: isReading ? 0 : shareUnseen(document.text, names + words.content.slice(bodyStart)),
  };
}

/** Shows the text at once, and the best view as soon as it is ready. */
export function useViewer({ path, document, terms }: ViewerOptions): Viewer {
  const fresh: Choices = { path, switches: 0, zoom: 1, turns: 0, query: "" };
  const [chosen, setChosen] = useState(fresh);
  const choices = chosen.path === path ? chosen : fresh;
  const settled = useDeferredValue(chosen);
  const query = settled.path === path ? settled.query : "";

  const bestPath = document?.hasView ? viewPath(path) : null;
  const best = useOpenView(bestPath);
  const otherPath = choices.source && choices.source !== best?.source ? viewPath(path, choices.source) : null;
  const other = useOpenView(otherPath);
  const open = otherPath ? other : best;
  const compared = useMemo(() => compare(document, open), [document, open]);

  const layout = document && layOutDocument(document);
  const isMostlyUnseen = (compared?.unseen ?? 0) > 0.6;
  // A picture is worth seeing whatever its text says. A Word file that shows next to nothing is not.
  const isThin =
    open?.view.kind === "rich" &&
    isMostlyUnseen &&
    (compared?.words.content.length ?? 0) < (layout?.content.length ?? 0);
  const wantsText =
    !compared ||
    (choices.wantsText ?? (isThin && open?.view.kind === "rich" && open.view.pictures.length === 0));
  const hitsAreInText = !wantsText && open?.pages !== undefined && isMostlyUnseen;
  const usesText = wantsText || hitsAreInText;
  const content = (usesText ? layout?.content : compared?.words.content) ?? "";
  const hits = useHits(`${path} ${usesText} ${choices.switches}`, content, terms, query);
  const isAtTextHit = hitsAreInText && (hits.hits[hits.active]?.start ?? 0) >= (layout?.bodyStart ?? 1);

  return {
    ...hits,
    ...{
      open,
      hitsAreInText: hitsAreInText && !isAtTextHit,
      zoom: choices.zoom,
      turns: choices.turns,
      query: choices.query,
    },
    isLoading: bestPath !== null && !open,
    words: wantsText || isAtTextHit ? null : (compared?.words ?? null),
    sources: best?.sources ?? [],
    source: choices.source ?? best?.source ?? null,
    lacksWords: !open?.pages && (compared?.unseen ?? 0) > 0.05,
    change: (change) => setChosen({ ...choices, ...change }),
    show(what) {
      const choice = what === "text" ? { wantsText: true } : { wantsText: false, source: what };
      // Words that are found only in the text would lead straight back to it.
      const query = what !== "text" && isMostlyUnseen ? "" : choices.query;
      setChosen({ ...choices, ...choice, query, switches: choices.switches + 1 });
    },
    retry: () => retryView(otherPath ?? viewPath(path)),
  };
}
