import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import type { ViewSource } from "@/lib/views/types";
import type { Viewer } from "./use-viewer";

const SOURCE_LABELS: Record<ViewSource, string> = { native: "Native", images: "Images" };

function labelOf({ open, sources }: Viewer, source: ViewSource): string {
  if (sources.length > 1 || !open) return SOURCE_LABELS[source];
  if (open.view.kind === "rich") return open.view.label;
  const isPicture = source === "native" && open.view.kind === "pages" && open.view.pages.length === 1;
  return open.view.kind === "sheets" ? "Grid" : isPicture ? "Picture" : "Pages";
}

interface ViewSwitchProps {
  viewer: Viewer;
  isRecognised: boolean;
  shortcut?: string;
  children?: ReactNode;
}

/** Shows nothing for a document that is only text. */
export function ViewSwitch({ viewer, isRecognised, shortcut, children }: ViewSwitchProps): ReactNode {
  const { open, sources, isLoading, words } = viewer;
  const loading = isLoading && (
    <LoaderCircle
      className="size-3.5 shrink-0 animate-spin text-muted"
      role="img"
      aria-label="Opening the file"
    />
  );
  if (sources.length < 2 && (!open || open.view.kind === "none")) return loading;
  const shown = words || isLoading ? viewer.source : "text";
  return (
    <div className="flex shrink-0 items-center gap-1.5">
      <div role="group" aria-label="View" className="flex rounded-md bg-sunken p-0.5">
        {[...sources.toReversed(), "text" as const].map((what) => (
          <button
            key={what}
            type="button"
            aria-pressed={what === shown}
            aria-keyshortcuts={(what === "text" && shortcut) || undefined}
            onClick={() => viewer.show(what)}
            className={clsx(
              "h-6 rounded px-2 font-medium",
              what === shown ? "bg-surface shadow-xs" : "text-muted hover:text-ink",
            )}
          >
            {what === "text" ? (isRecognised ? "OCR text" : "Text") : labelOf(viewer, what)}
          </button>
        ))}
      </div>
      {children}
      {loading}
    </div>
  );
}
