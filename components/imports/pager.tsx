import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

interface PagerProps {
  /** The cursors that led to this page, its own last. */
  trail: number[];
  next: number | null;
  onChange: (trail: number[]) => void;
}

export function Pager({ trail, next, onChange }: PagerProps): ReactNode {
  if (trail.length === 0 && next === null) return null;
  return (
    <div className="flex items-center justify-end gap-2 border-t px-5 py-3">
      <p className="mr-auto text-[13px] text-muted">Page {trail.length + 1}</p>
      <Button size="small" disabled={trail.length === 0} onClick={() => onChange(trail.slice(0, -1))}>
        Previous
      </Button>
      <Button
        size="small"
        disabled={next === null || next === trail.at(-1)}
        onClick={() => next !== null && onChange([...trail, next])}
      >
        Next
      </Button>
    </div>
  );
}
