import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { ImportView } from "@/lib/server/imports/get-import";
import { ImportTally } from "./import-tally";

export function LoadProgress({ view }: { view: ImportView }): ReactNode {
  const isWaiting = view.status === "queued";
  return (
    <Card
      title={isWaiting ? "Waiting for its turn" : `Loading, ${Math.floor(100 * view.progress)}%`}
      description={`${isWaiting ? "A matter loads one import at a time. " : ""}You can close this page. The documents appear together, when the last has been read.`}
    >
      <ProgressBar label="Loaded" value={view.progress} max={1} className="mb-5" />
      <ImportTally view={view} />
    </Card>
  );
}
