import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { type Hit, hitsWithin } from "./find-hits";
import type { Span } from "./lay-out-document";

const COLOURS = {
  yellow: "bg-mark-yellow",
  green: "bg-mark-green",
  blue: "bg-mark-blue",
  pink: "bg-mark-pink",
};

/** Pages and mail stay on white in the dark theme, so their marks keep the colours of the light one. */
export const MARKS_ON_PAPER = {
  "--color-mark-yellow": "#fde566",
  "--color-mark-green": "#a9ebb9",
  "--color-mark-blue": "#b3d7fd",
  "--color-mark-pink": "#fbc2de",
  "--color-accent": "#3446c4",
};

export interface Marks {
  content: string;
  hits: readonly Hit[];
  activeHit?: Hit;
}

/** A span of a document, always as plain text: nothing in it can become a link, an image or a script. */
export function MarkedText({ content, hits, activeHit, start, end }: Marks & Span): ReactNode {
  const within = hitsWithin(hits, { start, end });
  return (
    <>
      {within.map((hit, index) => (
        <Fragment key={hit.start}>
          {content.slice(within[index - 1]?.end ?? start, Math.max(start, hit.start))}
          <mark
            data-colour={hit.colour}
            aria-current={hit === activeHit || undefined}
            className={clsx(
              "rounded-xs text-ink",
              COLOURS[hit.colour],
              hit === activeHit && "outline-2 outline-accent",
            )}
          >
            {content.slice(Math.max(start, hit.start), Math.min(end, hit.end))}
          </mark>
        </Fragment>
      ))}
      {content.slice(within.at(-1)?.end ?? start, end)}
    </>
  );
}
