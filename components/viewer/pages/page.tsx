import { ChevronRight, MessageSquareText } from "lucide-react";
import {
  type CSSProperties,
  memo,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { Button } from "@/components/ui/button";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { hitsWithin } from "../find-hits";
import { MarkedText, type Marks, MARKS_ON_PAPER } from "../marked-text";
import { type PageWords, RUN_FONT } from "../pdf/messages";
import type { PageSpans } from "../view-words";
import { chooseWidth, type DrawnPage, type PageSource, WIDEST_PAGE } from "./page-source";

const LETTER_SHAPE = 11 / 8.5;

interface PageProps extends Marks {
  source: PageSource;
  index: number;
  words?: PageWords | null;
  spans: PageSpans;
  /** Only pages near the screen hold pixels, which is what lets a document have thousands. */
  isNear: boolean;
  zoom: number;
  turns: number;
}

interface Drawing {
  page?: DrawnPage | null;
  error?: string;
  /** Kept after the pixels are let go, so that the pages below do not move. */
  size?: { width: number; height: number; isSmall: boolean };
}

function describe(page: DrawnPage | null): Drawing {
  const { width = 0, height = 0 } = page?.bitmap ?? {};
  return page && width > 0 ? { page, size: { width, height, isSmall: width < page.width - 1 } } : {};
}

function useDrawing({ source, index, isNear, zoom }: PageProps): Drawing & { retry: () => void } {
  const [drawing, setDrawing] = useState(() => describe(index === 0 ? source.first : null));
  const [tries, setTries] = useState(0);
  const width = chooseWidth(zoom);
  const { page } = drawing;
  const isDue = isNear && (page?.width ?? 0) < width;
  if (page && !isNear && page !== source.first) setDrawing({ size: drawing.size });
  useEffect(() => {
    if (!isDue) return;
    const leaving = new AbortController();
    source.draw(index, width, leaving.signal).then(
      (drawn) => (leaving.signal.aborted ? drawn.bitmap.close() : setDrawing(describe(drawn))),
      ({ message }: Error) =>
        leaving.signal.aborted || setDrawing((before) => ({ ...before, error: message })),
    );
    return () => leaving.abort();
  }, [source, index, width, isDue, tries]);
  function retry(): void {
    setDrawing({ size: drawing.size });
    setTries(tries + 1);
  }
  return { ...drawing, retry };
}

function Pixels({ bitmap, label }: { bitmap: ImageBitmap; label: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    // A bitmap that has been closed has no width.
    if (!canvas.current || bitmap.width === 0) return;
    Object.assign(canvas.current, { width: bitmap.width, height: bitmap.height });
    canvas.current.getContext("2d", { alpha: false })?.drawImage(bitmap, 0, 0);
  }, [bitmap]);
  return <canvas ref={canvas} role="img" aria-label={label} className="size-full" />;
}

/** The page's words, unseen, over their own pixels: they can be marked, selected and read aloud. */
function Words({ words, start, ...marks }: Marks & { words: PageWords; start: number }): ReactNode {
  const colours = { ...MARKS_ON_PAPER, "--color-ink": "transparent", fontFamily: RUN_FONT } as CSSProperties;
  return (
    <div
      style={colours}
      className="absolute inset-0 overflow-clip leading-none text-transparent mix-blend-multiply"
    >
      {words.runs.map(({ left, top, size, stretch, angle, ...run }) => (
        <span
          key={run.start}
          className="absolute origin-top-left whitespace-pre"
          style={{
            left: `${left}cqw`,
            top: `${top}cqw`,
            fontSize: `${size}cqw`,
            transform: `rotate(${angle}rad) scaleX(${stretch})`,
          }}
        >
          <MarkedText {...marks} start={start + run.start} end={start + run.end} />
        </span>
      ))}
    </div>
  );
}

function Recognised({ confidence, ...text }: Marks & NonNullable<PageSpans["recognised"]>): ReactNode {
  const hitCount = hitsWithin(text.hits, text).length;
  return (
    <details className="group mt-2">
      <summary className="flex w-fit items-center gap-1 rounded text-[13px] text-muted hover:text-ink">
        <ChevronRight className="size-3.5 group-open:rotate-90" aria-hidden />
        Text recognised by OCR, with {confidence}% confidence
        {hitCount > 0 && `: ${formatQuantity(hitCount, "hit")}`}
      </summary>
      <p
        dir="auto"
        className="mt-2 ml-1.5 border-l-2 pl-4 font-serif text-base wrap-anywhere whitespace-pre-wrap"
      >
        <MarkedText {...text} />
      </p>
    </details>
  );
}

export const Page = memo(function Page(props: PageProps): ReactNode {
  const { source, index, words, spans, isNear, zoom, content, hits, activeHit } = props;
  const { page, size, error, retry } = useDrawing(props);
  const marks = { content, hits, activeHit };
  const { label, turns: ownTurns } = source.entries[index];
  const turns = (props.turns + ownTurns) % 4;
  const isSideways = turns % 2 === 1;
  const known = size ?? describe(source.first).size;
  const shape = size
    ? size.height / size.width
    : (words?.shape ?? (known ? known.height / known.width : LETTER_SHAPE));
  // A small picture keeps its own size, and is not blown up to that of a page.
  const ownWidth = size?.isSmall ? Math.max(160, isSideways ? size.height : size.width) : WIDEST_PAGE;
  const name = `Page ${formatInteger(index + 1)} of ${formatInteger(source.entries.length)}`;

  return (
    <div
      data-page={index + 1}
      className="mx-auto scroll-mt-3"
      style={{ width: `calc(min(100%, ${Math.min(ownWidth, WIDEST_PAGE)}px) * ${zoom})` }}
    >
      {(source.entries.length > 1 || label) && (
        <div className="mb-1.5 flex justify-between gap-4 text-xs whitespace-nowrap text-muted tabular-nums">
          {name}
          <bdi className="truncate">{label}</bdi>
        </div>
      )}
      <div
        className={`[container-type:size] relative shadow-sm ring-1 ring-line ${page ? "bg-[white]" : "bg-sunken"}`}
        style={{ aspectRatio: error && !page ? 4 : isSideways ? shape : 1 / shape }}
      >
        {(page || activeHit) && (
          <div
            className="[container-type:size] absolute top-1/2 left-1/2 -translate-1/2"
            style={{
              rotate: `${turns * 90}deg`,
              width: isSideways ? "100cqh" : "100cqw",
              height: isSideways ? "100cqw" : "100cqh",
            }}
          >
            {page && <Pixels bitmap={page.bitmap} label={name} />}
            {words && (isNear || activeHit) && <Words {...marks} words={words} start={spans.start} />}
          </div>
        )}
        {error && !page && (
          <div
            role="status"
            className="absolute inset-0 flex flex-col items-center justify-center gap-2 px-6 text-center text-muted"
          >
            This page cannot be shown. {error}
            <Button size="small" onClick={retry}>
              Try again
            </Button>
          </div>
        )}
      </div>
      {spans.comments.map((comment) => (
        <p key={comment.start} className="mt-2 flex gap-2 rounded-md bg-warn-soft px-3 py-2 wrap-anywhere">
          <MessageSquareText className="mt-0.5 size-4 shrink-0 text-warn" aria-label="Comment" />
          <bdi>
            <MarkedText {...marks} {...comment} />
          </bdi>
        </p>
      ))}
      {spans.recognised && <Recognised {...marks} {...spans.recognised} />}
    </div>
  );
});
