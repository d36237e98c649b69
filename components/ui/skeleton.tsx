import type { ReactNode } from "react";

export function Skeleton({ label = "Loading" }: { label?: string }): ReactNode {
  return (
    <div role="status" aria-label={label} className="animate-pulse space-y-3 py-2">
      <div className="h-4 w-1/3 rounded bg-line" />
      <div className="h-4 w-4/5 rounded bg-line" />
      <div className="h-4 w-3/5 rounded bg-line" />
    </div>
  );
}
