import { ChevronRight } from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { formatQuantity } from "@/lib/text/format";
import { hitsWithin } from "./find-hits";
import { cutIntoBlocks, type Section, type Span } from "./lay-out-document";
import { MarkedText, type Marks } from "./marked-text";

const Block = memo(function Block({ deferred, ...text }: Marks & Span & { deferred: boolean }): ReactNode {
  return (
    // "plaintext" gives each paragraph its own direction.
    <div
      dir="auto"
      className="wrap-anywhere whitespace-pre-wrap [tab-size:4] [unicode-bidi:plaintext]"
      style={deferred ? { contentVisibility: "auto", containIntrinsicBlockSize: "auto 70em" } : undefined}
    >
      <MarkedText {...text} />
    </div>
  );
});

function Blocks({ content, hits, activeHit, start, end }: Marks & Span): ReactNode {
  const blocks = useMemo(() => cutIntoBlocks(content, { start, end }), [content, start, end]);
  return blocks.map((block, index) => (
    <Block
      key={block.start}
      {...{ content, hits, ...block }}
      deferred={index > 0}
      activeHit={
        activeHit && activeHit.start < block.end && activeHit.end > block.start ? activeHit : undefined
      }
    />
  ));
}

function Quote({ folded, ...text }: Marks & Span & { folded: boolean }): ReactNode {
  const hitCount = hitsWithin(text.hits, text).length;
  return (
    <details open={!folded} className="group">
      <summary className="flex w-fit items-center gap-1 rounded font-sans text-[13px] text-muted hover:text-ink">
        <ChevronRight className="size-3.5 group-open:rotate-90" aria-hidden />
        Quoted text{hitCount > 0 && `, ${formatQuantity(hitCount, "hit")}`}
      </summary>
      <div className="mt-2 ml-1.5 border-l-2 pl-4 text-muted">
        <Blocks {...text} />
      </div>
    </details>
  );
}

interface DocumentBodyProps extends Marks {
  sections: Section[];
  foldQuotes: boolean;
}

export function DocumentBody({ sections, foldQuotes, ...marks }: DocumentBodyProps): ReactNode {
  return sections.map(({ quoted, ...span }) =>
    quoted ? (
      <Quote key={span.start} {...marks} {...span} folded={foldQuotes} />
    ) : (
      <div key={span.start}>
        <Blocks {...marks} {...span} />
      </div>
    ),
  );
}
