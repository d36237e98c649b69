"use client";

import clsx from "clsx";
import { Download } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { DownloadButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { describeRecognition } from "@/lib/ocr/note";
import { formatDocumentDate } from "@/lib/text/format";
import { DocumentBody } from "./document-body";
import { layOutDocument, type ReadableDocument } from "./lay-out-document";
import { MarkedText } from "./marked-text";
import type { Viewer } from "./use-viewer";
import { NoView, ViewBody, ViewBoundary } from "./view-body";

const NO_HITS: Viewer["hits"] = [];

interface DocumentViewProps {
  document: ReadableDocument;
  viewer: Viewer;
  nativeHref?: string;
  /** Attachments and other family, shown below the headers. */
  attachments?: ReactNode;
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
  viewer,
  textSize = 17,
  foldQuotes = false,
}: DocumentViewProps): ReactNode {
  const { content, title, headers, bodyStart, sections } = layOutDocument(document);
  const { open, words, hitsAreInText } = viewer;
  const activeHit = viewer.hits.at(viewer.active < 0 ? Infinity : viewer.active);
  const hits = useMemo(
    () => (hitsAreInText ? viewer.hits.filter(({ end }) => end < bodyStart) : viewer.hits),
    [viewer.hits, hitsAreInText, bodyStart],
  );
  const marks = { content: words?.content ?? content, hits, activeHit };
  const fields = Object.entries(document.metadata).filter(([, value]) => value);
  const article = useRef<HTMLElement>(null);
  // By its place, since a PDF's hits are found again as more of its pages are read.
  const activeEnd = activeHit?.end;
  useEffect(() => {
    const mark = activeEnd === undefined ? null : article.current?.querySelector("mark[aria-current]");
    mark?.closest("details")?.setAttribute("open", "");
    mark?.scrollIntoView({ block: "center" });
  }, [activeEnd]);

  const reason = open?.view.kind === "none" ? open.view.reason : null;
  const remark = document.recognition ? describeRecognition(document.recognition) : document.flag;
  const noText = viewer.isLoading ? (
    <div className="mt-6">
      <Skeleton label="Opening the file" />
    </div>
  ) : (
    <p className="py-16 text-center text-muted">
      This document has no text.
      {nativeHref &&
        !reason &&
        open?.view.kind === "none" &&
        " Download the native file to see what it holds."}
    </p>
  );
  const text = (
    <>
      <Notice tone="warn" className="mt-5">
        {remark !== reason && !(viewer.isLoading && sections.length === 0) && remark}
      </Notice>
      {sections.length > 0 ? (
        <div className="mt-6 space-y-[1.1em] font-serif leading-[1.6]" style={{ fontSize: textSize }}>
          <DocumentBody
            {...{ content, sections, foldQuotes }}
            hits={words ? NO_HITS : hits}
            activeHit={activeHit}
          />
        </div>
      ) : (
        noText
      )}
    </>
  );

  return (
    <article ref={article} className="mx-auto w-full" style={{ maxWidth: words ? undefined : textSize * 42 }}>
      <div
        className={clsx(
          "space-y-3",
          !words && "border-b pb-5",
          open?.view.kind !== "sheets" && "mx-auto max-w-[900px]",
        )}
      >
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
      {reason && <NoView {...{ reason, nativeHref }} onRetry={open?.canRetry ? viewer.retry : undefined} />}
      {words ? (
        <ViewBoundary
          key={viewer.source}
          fallback={
            <>
              <NoView reason="This browser failed to draw it." nativeHref={nativeHref} />
              {text}
            </>
          }
        >
          <ViewBody {...marks} viewer={viewer} start={bodyStart} />
        </ViewBoundary>
      ) : (
        text
      )}
    </article>
  );
}
