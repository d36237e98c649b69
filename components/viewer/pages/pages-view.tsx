import { type ReactNode, useDeferredValue, useEffect, useRef, useState } from "react";
import type { Marks } from "../marked-text";
import type { OpenView } from "../open-views";
import type { PageSpans } from "../view-words";
import { Page } from "./page";
import type { PageSource } from "./page-source";

/** Enough to fill a screen. The other pages follow once these have been painted. */
const FIRST_PAGES = 3;
/** A file of very flat pages could otherwise have thousands drawn at once. */
const MOST_NEAR = 30;

interface PagesViewProps extends Marks, Pick<OpenView, "words"> {
  source: PageSource;
  spans: PageSpans[];
  zoom: number;
  turns: number;
}

export function PagesView({ source, words, spans, activeHit, ...rest }: PagesViewProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const count = useDeferredValue(spans.length, Math.min(spans.length, FIRST_PAGES));
  const [near, setNear] = useState<ReadonlySet<number>>(new Set([0]));
  useEffect(() => {
    const found = new Set<number>();
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries)
          found[isIntersecting ? "add" : "delete"](Number((target as HTMLElement).dataset.page) - 1);
        setNear(new Set([...found].slice(-MOST_NEAR)));
      },
      { root: list.current?.closest("[data-scroller]"), rootMargin: "100% 1000%" },
    );
    for (const page of list.current?.children ?? []) observer.observe(page);
    return () => observer.disconnect();
  }, [count]);
  const activePage = activeHit ? spans.findLastIndex(({ start }) => start <= activeHit.start) : -1;

  return (
    <div ref={list} className="space-y-6">
      {spans.slice(0, count).map((own, index) => (
        <Page
          key={index}
          {...{ ...rest, source, index }}
          words={words[index]}
          spans={own}
          isNear={near.has(index)}
          activeHit={index === activePage ? activeHit : undefined}
        />
      ))}
    </div>
  );
}
