import { Download } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button, DownloadButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { formatInteger } from "@/lib/text/format";
import { VIEW_LIMITS } from "@/lib/views/limits";
import type { Marks } from "./marked-text";
import { PagesView } from "./pages/pages-view";
import { RichView } from "./rich/rich-view";
import { SheetsView } from "./sheets/sheets-view";
import type { Viewer } from "./use-viewer";

interface NoViewProps {
  reason: string;
  nativeHref?: string;
  onRetry?: () => void;
}

export function NoView({ reason, nativeHref, onRetry }: NoViewProps): ReactNode {
  const actions = (onRetry || nativeHref) && (
    <>
      {onRetry && (
        <Button size="small" onClick={onRetry}>
          Try again
        </Button>
      )}
      {nativeHref && (
        <DownloadButton href={nativeHref} size="small">
          <Download aria-hidden />
          Download
        </DownloadButton>
      )}
    </>
  );
  return (
    <Notice className="mt-5" action={actions}>
      The file cannot be shown. {reason}
    </Notice>
  );
}

/** A view that throws gives way to `fallback`, and the room around it goes on. */
export class ViewBoundary extends Component<
  { fallback: ReactNode; children: ReactNode },
  { hasFailed: boolean }
> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? this.props.fallback : this.props.children;
  }
}

function listRemarks({ open, lacksWords }: Viewer): string[] {
  const own = open && "remarks" in open.view ? open.view.remarks : [];
  const isCut = open?.pages?.entries.length === VIEW_LIMITS.pages;
  return [
    ...own,
    ...(isCut ? [`Only the first ${formatInteger(VIEW_LIMITS.pages)} pages are shown.`] : []),
    ...(lacksWords ? ["The text has words that this view does not show, so read it too."] : []),
  ];
}

/** `start` is where the view's words start in `content`. */
export function ViewBody({ viewer, start, ...marks }: Marks & { viewer: Viewer; start: number }): ReactNode {
  const { open, words, zoom, turns } = viewer;
  if (!open || !words) return null;
  const { view, pages } = open;
  const remarks = listRemarks(viewer).join(" ");
  return (
    <div data-view={pages ? "pages" : view.kind} className="mt-5">
      {remarks && <p className="mx-auto mb-3 max-w-[900px] text-[13px] text-muted">{remarks}</p>}
      {pages && (
        <PagesView {...marks} {...{ zoom, turns }} source={pages} words={open.words} spans={words.pages} />
      )}
      {view.kind === "rich" && <RichView {...marks} {...{ view, start, zoom }} />}
      {view.kind === "sheets" && <SheetsView {...marks} {...{ view, zoom }} rows={words.rows} />}
    </div>
  );
}
