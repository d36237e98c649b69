"use client";

import { type ReactNode, useRef } from "react";
import { ReadingTools } from "@/components/review/reading-tools";
import { mapKeys } from "@/components/review/shortcuts";
import { usePreferences } from "@/components/review/use-preferences";
import type { DocumentDetail } from "@/lib/server/documents/get-document";
import { DocumentView } from "./document-view";
import { useViewer } from "./use-viewer";

/** A document on its own page, with the review room's tools and keys. `path` is its own, below /api/v1. */
export function DocumentReader({ path, document }: { path: string; document: DocumentDetail }): ReactNode {
  const { textSize, foldQuotes, shortcutsOn, keys: chosen } = usePreferences();
  const viewer = useViewer({ path, document, terms: [] });
  const scroller = useRef<HTMLDivElement>(null);
  const keys = shortcutsOn ? mapKeys([], chosen) : {};
  return (
    <section className="flex max-h-[calc(100dvh-2rem)] min-w-0 flex-col rounded-lg border bg-surface">
      <div className="flex min-h-11 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-3 py-1.5 text-[13px]">
        <ReadingTools {...{ viewer, keys, scroller }} isRecognised={document.recognition !== null} />
      </div>
      <div
        ref={scroller}
        role="region"
        aria-label="Document"
        tabIndex={0}
        data-scroller
        className="relative min-h-0 overflow-auto px-6 py-9 -outline-offset-2! lg:px-10"
      >
        <DocumentView
          key={path}
          {...{ document, viewer, textSize, foldQuotes }}
          nativeHref={document.hasNative ? `/api/v1${path}/native` : undefined}
        />
      </div>
    </section>
  );
}
