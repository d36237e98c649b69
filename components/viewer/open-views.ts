// The views of the document on screen and of those that come next. A view is dropped as soon as nothing holds it.
import { useEffect, useSyncExternalStore } from "react";
import { api } from "@/components/ui/api";
import type { ViewAnswer, ViewSource } from "@/lib/views/types";
import { PageSource } from "./pages/page-source";
import type { PageWords } from "./pdf/messages";

/** Past this, a PDF's pages are still drawn, but find and the highlights stop. */
const MOST_CHARACTERS = 5_000_000;
/** A comment is always on the page, so it counts for more than its characters. */
const COMMENT_WEIGHT = 2000;

export interface OpenView extends ViewAnswer {
  pages?: PageSource;
  /** Of the pages that have been read so far. */
  words: (PageWords | null)[];
  /** It failed in a way that may pass, such as a lost connection. */
  canRetry?: boolean;
}

interface Holding {
  holders: number;
  closing: AbortController;
  view?: OpenView;
  isReading?: boolean;
}

const holdings = new Map<string, Holding>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function publish(holding: Holding, view: OpenView | undefined): void {
  holding.view = view;
  listeners.forEach((listener) => listener());
}

/** Where a document's view is asked for. Without a source, the server chooses the best. */
export function viewPath(documentPath: string, source?: ViewSource): string {
  return `${documentPath}/view${source ? `?source=${source}` : ""}`;
}

async function load(path: string, holding: Holding): Promise<void> {
  const { signal } = holding.closing;
  let answer: ViewAnswer | undefined;
  try {
    answer = await api<ViewAnswer>(path, { signal });
    const { view, source } = answer;
    if (!source || (view.kind !== "pages" && view.kind !== "pdf"))
      return publish(holding, { ...answer, words: [] });
    const pages = new PageSource(path.replace(/\/view(\?.*)?$/, ""), source, signal);
    await pages.open(view.kind === "pages" ? view.pages : undefined);
    publish(holding, { ...answer, pages, words: pages.first ? [await pages.readWords(0)] : [] });
  } catch (error) {
    const { message: reason } = error as Error;
    const failure = { view: { kind: "none", reason }, canRetry: !/password|damaged/.test(reason) } as const;
    publish(holding, { source: null, sources: [], ...answer, ...failure, words: [] });
  }
}

/** The rest of a PDF's words, for find and the highlights. Each publication costs a search, so they grow rarer. */
async function readRest(holding: Holding): Promise<void> {
  const { view, closing } = holding;
  if (holding.isReading || !view?.pages?.entries.some(({ pdf }) => pdf)) return;
  holding.isReading = true;
  const words = [...view.words];
  const { length } = view.pages.entries;
  for (let characters = 0, due = 4; words.length < length && !closing.signal.aborted;) {
    words.push(characters < MOST_CHARACTERS ? await view.pages.readWords(words.length) : null);
    const { text = "", comments = [] } = words.at(-1) ?? {};
    characters += text.length + comments.join("").length + COMMENT_WEIGHT * comments.length;
    if (words.length < Math.min(due, length)) continue;
    due *= 3;
    publish(holding, { ...view, words: [...words] });
  }
}

function hold(path: string): () => void {
  const holding = holdings.get(path) ?? { holders: 0, closing: new AbortController() };
  if (!holdings.has(path)) void load(path, holding);
  holdings.set(path, holding);
  holding.holders++;
  return () => {
    holding.holders--;
    // The next document's effect takes over from this one's in the same commit.
    queueMicrotask(() => {
      if (holding.holders > 0 || holdings.get(path) !== holding) return;
      holdings.delete(path);
      holding.closing.abort();
    });
  };
}

export function retryView(path: string): void {
  const holding = holdings.get(path);
  if (!holding) return;
  holding.closing.abort();
  holding.closing = new AbortController();
  publish(holding, undefined);
  void load(path, holding);
}

/** Fetches views, and draws their first pages, so that they are ready when their turn comes. */
export function useHeldViews(paths: string[]): void {
  const list = paths.join(" ");
  useEffect(() => {
    const releases = list.split(" ").filter(Boolean).map(hold);
    return () => releases.forEach((release) => release());
  }, [list]);
}

/** Undefined until it is ready. */
export function useOpenView(path: string | null): OpenView | undefined {
  useHeldViews(path ? [path] : []);
  const view = useSyncExternalStore(
    subscribe,
    () => holdings.get(path ?? "")?.view,
    () => undefined,
  );
  const pages = view?.pages;
  useEffect(() => {
    const holding = pages && holdings.get(path ?? "");
    if (holding) void readRest(holding);
  }, [path, pages]);
  return view;
}
