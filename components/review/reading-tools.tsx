import { AArrowDown, AArrowUp, ChevronDown, ChevronUp, Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useRef } from "react";
import { MAX_HITS } from "@/components/viewer/find-hits";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { CommandButton } from "./command-button";
import { KeyHint } from "./key-hint";
import type { KeyMap } from "./shortcuts";
import type { Hits } from "./use-hits";
import { changePreferences, usePreferences } from "./use-preferences";
import { type Handlers, useShortcuts } from "./use-shortcuts";

const TEXT_SIZES = [13, 15, 17, 19, 22, 26];

interface ReadingToolsProps extends Hits {
  keys: KeyMap;
  query: string;
  onQuery: (query: string) => void;
  /** Hands the keyboard back to the document. */
  onLeave: () => void;
}

function describeHits({ hits, active }: Pick<Hits, "hits" | "active">): string {
  if (hits.length === 0) return "No hits";
  const total =
    hits.length === MAX_HITS ? `the first ${formatInteger(MAX_HITS)}` : formatInteger(hits.length);
  if (active >= 0) return `${formatInteger(active + 1)} of ${total}`;
  return hits.length === MAX_HITS
    ? `${formatInteger(MAX_HITS)} hits or more`
    : formatQuantity(hits.length, "hit");
}

export function ReadingTools({
  keys,
  query,
  onQuery,
  onLeave,
  hits,
  active,
  step,
}: ReadingToolsProps): ReactNode {
  const { textSize, foldQuotes } = usePreferences();
  const find = useRef<HTMLInputElement>(null);
  function resize(by: number): (() => void) | undefined {
    const size = TEXT_SIZES[TEXT_SIZES.indexOf(textSize) + by];
    return size ? () => changePreferences({ textSize: size }) : undefined;
  }
  const handlers = {
    nextHit: hits.length > 0 ? () => step(1) : undefined,
    previousHit: hits.length > 0 ? () => step(-1) : undefined,
    quotes: () => changePreferences({ foldQuotes: !foldQuotes }),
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
      onQuery("");
      onLeave();
    }
  }
  const icon = { variant: "ghost", size: "small" } as const;

  return (
    <div className="ml-auto flex items-center gap-0.5">
      {(hits.length > 0 || query) && (
        <>
          <span role="status" className="px-1.5 whitespace-nowrap text-muted tabular-nums">
            {describeHits({ hits, active })}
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
          onChange={(event) => onQuery(event.target.value)}
          onKeyDown={onFindKey}
          className="w-20 text-ink outline-none! placeholder:text-muted lg:w-32"
        />
        <KeyHint shortcut={keys.find} />
      </label>
      <CommandButton {...icon} label="Smaller text" shortcut={keys.smaller} run={handlers.smaller}>
        <AArrowDown aria-hidden />
      </CommandButton>
      <CommandButton {...icon} label="Larger text" shortcut={keys.larger} run={handlers.larger}>
        <AArrowUp aria-hidden />
      </CommandButton>
    </div>
  );
}
