import clsx from "clsx";
import type { ReactNode } from "react";

interface ProgressBarProps {
  label: string;
  value: number;
  max: number;
  className?: string;
}

export function ProgressBar({ label, value, max, className }: ProgressBarProps): ReactNode {
  const percent = max > 0 ? Math.min(100, (100 * value) / max) : 0;
  return (
    <svg
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(percent)}
      className={clsx("block h-1.5 w-full rounded-full bg-line", className)}
    >
      <rect width={`${percent}%`} height="100%" className="fill-accent" />
    </svg>
  );
}
