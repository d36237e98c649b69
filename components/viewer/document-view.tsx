"use client";

import { Download } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { DownloadButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { formatDocumentDate } from "@/lib/text/format";
import { DocumentBody } from "./document-body";
import type { Hit } from "./find-hits";
import { layOutDocument, type ReadableDocument } from "./lay-out-document";
import { MarkedText } from "./marked-text";

const NO_HITS: Hit[] = [];

interface DocumentViewProps {
  document: ReadableDocument;
  nativeHref?: string;
  /** Attachments and other family, shown below the headers. */
  attachments?: ReactNode;
  /** Spans of `layOutDocument(document).content`. */
  hits?: readonly Hit[];
  /** Scrolled into view. */
  activeHit?: Hit;
  /** In pixels. */
  textSize?: number;
  /** Open by default: what makes a message relevant is often in what it quotes. */
  foldQuotes?: boolean;
}

function Header({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <>
      <dt className="max-w-44 wrap-anywhere text-muted">{label}</dt>
      <dd className="wrap-anywhere">
        <bdi>{children}</bdi>
      </dd>
    </>
  );
}

const HEADER_LIST = "grid grid-cols-[minmax(3.5rem,auto)_1fr] gap-x-4 gap-y-1 text-[13px]";

/** A document set for reading. */
export function DocumentView({
  document,
  nativeHref,
  attachments,
  hits = NO_HITS,
  activeHit,
  textSize = 17,
  foldQuotes = false,
}: DocumentViewProps): ReactNode {
  const { content, title, headers, sections } = layOutDocument(document);
  const marks = { content, hits, activeHit };
  const fields = Object.entries(document.metadata).filter(([, value]) => value);
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const mark = activeHit && article.current?.querySelector("mark[aria-current]");
    mark?.closest("details")?.setAttribute("open", "");
    mark?.scrollIntoView({ block: "center" });
  }, [activeHit]);

  return (
    <article ref={article} className="mx-auto w-full" style={{ maxWidth: textSize * 42 }}>
      <div className="space-y-3 border-b pb-5">
        <div className="flex items-start gap-4">
          <h2 dir="auto" className="min-w-0 flex-1 text-xl font-semibold tracking-tight wrap-anywhere">
            <MarkedText {...marks} {...title} />
          </h2>
          {nativeHref && (
            <DownloadButton
              href={nativeHref}
              variant="ghost"
              size="small"
              aria-label="Download the native file"
            >
              <Download aria-hidden />
              Native
            </DownloadButton>
          )}
        </div>
        <dl className={`${HEADER_LIST} empty:hidden`}>
          {headers.map(({ label, ...span }) => (
            <Header key={label} label={label}>
              <MarkedText {...marks} {...span} />
            </Header>
          ))}
          <Header label="Date">{document.date && formatDocumentDate(document.date)}</Header>
          <Header label="Custodian">{document.custodian}</Header>
          <Header label="File">{document.subject && document.fileName}</Header>
        </dl>
        {fields.length > 0 && (
          <details>
            <summary className="w-fit rounded text-[13px] text-muted hover:text-ink">Other fields</summary>
            <dl className={`${HEADER_LIST} mt-2`}>
              {fields.map(([name, value]) => (
                <Header key={name} label={name}>
                  {value}
                </Header>
              ))}
            </dl>
          </details>
        )}
        {attachments}
      </div>
      <Notice tone="warn" className="mt-5">
        {document.flag}
      </Notice>
      {sections.length > 0 ? (
        <div className="mt-6 space-y-[1.1em] font-serif leading-[1.6]" style={{ fontSize: textSize }}>
          <DocumentBody {...marks} sections={sections} foldQuotes={foldQuotes} />
        </div>
      ) : (
        <p className="py-16 text-center text-muted">
          This document has no text.{nativeHref && " Download the native file to see what it holds."}
        </p>
      )}
    </article>
  );
}
