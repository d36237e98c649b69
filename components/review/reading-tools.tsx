import {
  AArrowDown,
  AArrowUp,
  ChevronDown,
  ChevronUp,
  RotateCw,
  Search,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { type KeyboardEvent, type ReactNode, type RefObject, useRef } from "react";
import { MAX_HITS } from "@/components/viewer/find-hits";
import type { Viewer } from "@/components/viewer/use-viewer";
import { ViewSwitch } from "@/components/viewer/view-switch";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { CommandButton } from "./command-button";
import { KeyHint } from "./key-hint";
import type { KeyMap } from "./shortcuts";
import { changePreferences, usePreferences } from "./use-preferences";
import { type Handlers, useShortcuts } from "./use-shortcuts";

const TEXT_SIZES = [13, 15, 17, 19, 22, 26];
const ZOOMS = [0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];

interface ReadingToolsProps {
  viewer: Viewer;
  keys: KeyMap;
  isRecognised: boolean;
  /** What the document scrolls in, which gets the keyboard back. */
  scroller: RefObject<HTMLDivElement | null>;
}

function describeHits({ hits, active }: Viewer): string {
  if (hits.length === 0) return "No hits";
  const total =
    hits.length === MAX_HITS ? `the first ${formatInteger(MAX_HITS)}` : formatInteger(hits.length);
  if (active >= 0) return `${formatInteger(active + 1)} of ${total}`;
  return hits.length === MAX_HITS
    ? `${formatInteger(MAX_HITS)} hits or more`
    : formatQuantity(hits.length, "hit");
}

export function ReadingTools({ viewer, keys, isRecognised, scroller }: ReadingToolsProps): ReactNode {
  const { hits, step, query, open, words, source, change } = viewer;
  const pageCount = (words && open?.pages?.entries.length) ?? 0;
  const { textSize, foldQuotes } = usePreferences();
  const find = useRef<HTMLInputElement>(null);
  function resize(by: number): (() => void) | undefined {
    if (words) {
      const zoom = ZOOMS[ZOOMS.indexOf(viewer.zoom) + by];
      return zoom ? () => change({ zoom }) : undefined;
    }
    const size = TEXT_SIZES[TEXT_SIZES.indexOf(textSize) + by];
    return size ? () => changePreferences({ textSize: size }) : undefined;
  }
  const handlers = {
    nextHit: hits.length > 0 ? () => step(1) : undefined,
    previousHit: hits.length > 0 ? () => step(-1) : undefined,
    quotes: () => changePreferences({ foldQuotes: !foldQuotes }),
    text: source ? () => viewer.show(words ? "text" : source) : undefined,
    rotate: pageCount > 0 ? () => change({ turns: viewer.turns + 1 }) : undefined,
    larger: resize(1),
    smaller: resize(-1),
  } satisfies Handlers;
  useShortcuts(keys, {
    ...handlers,
    find() {
      find.current?.focus();
      find.current?.select();
    },
  });
  function onFindKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter") step(event.shiftKey ? -1 : 1);
    if (event.key === "Escape") {
      change({ query: "" });
      scroller.current?.focus();
    }
  }
  function onPageKey({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    if (key !== "Enter" && key !== "Escape") return;
    const page = Math.min(pageCount, parseInt(currentTarget.value, 10));
    if (key === "Enter") scroller.current?.querySelector(`[data-page="${page}"]`)?.scrollIntoView();
    currentTarget.value = "";
    scroller.current?.focus();
  }
  const icon = { variant: "ghost", size: "small" } as const;

  return (
    <>
      <ViewSwitch {...{ viewer, isRecognised }} shortcut={keys.text}>
        <KeyHint shortcut={keys.text} />
      </ViewSwitch>
      <div className="ml-auto flex items-center gap-0.5">
        {(hits.length > 0 || query) && (
          <>
            <span role="status" className="px-1.5 whitespace-nowrap text-muted tabular-nums">
              {describeHits(viewer)}
              {viewer.hitsAreInText && " in the text"}
            </span>
            <CommandButton
              {...icon}
              label="Previous hit"
              shortcut={keys.previousHit}
              run={handlers.previousHit}
            >
              <ChevronUp aria-hidden />
            </CommandButton>
            <CommandButton {...icon} label="Next hit" shortcut={keys.nextHit} run={handlers.nextHit}>
              <ChevronDown aria-hidden />
            </CommandButton>
          </>
        )}
        <label className="mx-1.5 flex h-7 items-center gap-1.5 rounded-md bg-sunken pr-1 pl-2 text-muted outline-accent focus-within:outline-2">
          <Search className="size-3.5" aria-hidden />
          <input
            ref={find}
            aria-label="Find in the document"
            placeholder="Find"
            maxLength={200}
            value={query}
            onChange={(event) => change({ query: event.target.value })}
            onKeyDown={onFindKey}
            className="w-20 text-ink outline-none! placeholder:text-muted lg:w-32"
          />
          <KeyHint shortcut={keys.find} />
        </label>
        {pageCount > 2 && (
          <input
            aria-label={`Go to a page, from 1 to ${pageCount}`}
            placeholder="Page"
            inputMode="numeric"
            onKeyDown={onPageKey}
            className="mr-1.5 h-7 w-13 rounded-md bg-sunken px-2 placeholder:text-muted"
          />
        )}
        {pageCount > 0 && (
          <CommandButton {...icon} label="Rotate" shortcut={keys.rotate} run={handlers.rotate}>
            <RotateCw aria-hidden />
          </CommandButton>
        )}
        <CommandButton
          {...icon}
          label={words ? "Zoom out" : "Smaller text"}
          shortcut={keys.smaller}
          run={handlers.smaller}
        >
          {words ? <ZoomOut aria-hidden /> : <AArrowDown aria-hidden />}
        </CommandButton>
        <CommandButton
          {...icon}
          label={words ? "Zoom in" : "Larger text"}
          shortcut={keys.larger}
          run={handlers.larger}
        >
          {words ? <ZoomIn aria-hidden /> : <AArrowUp aria-hidden />}
        </CommandButton>
      </div>
    </>
  );
}
