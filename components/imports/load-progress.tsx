import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { ImportView } from "@/lib/server/imports/get-import";
import { ImportTally } from "./import-tally";
import { OverlayAccountView } from "./overlay/overlay-account";

export function LoadProgress({ view }: { view: ImportView }): ReactNode {
  const isWaiting = view.status === "queued";
  return (
    <Card
      title={isWaiting ? "Waiting for its turn" : `Loading, ${Math.floor(100 * view.progress)}%`}
      description={`${isWaiting ? "A matter loads one import at a time. " : ""}You can close this page. ${view.kind === "overlay" ? "The values" : "The documents"} appear together, when the last has been read.`}
    >
      <ProgressBar label="Loaded" value={view.progress} max={1} className="mb-5" />
      {view.kind === "documents" && <ImportTally view={view} />}
      {view.overlay && <OverlayAccountView account={view.overlay} />}
    </Card>
  );
}
