import clsx from "clsx";
import type { ReactNode } from "react";
import { type Tone, TONES } from "./badge";

interface NoticeProps {
  tone?: Tone;
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** Shows nothing without children, so that it can be given an error that may be null. */
export function Notice({ tone = "neutral", action, className, children }: NoticeProps): ReactNode {
  if (!children) return null;
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx(
        "flex flex-wrap items-center gap-x-4 gap-y-2 rounded-md px-3.5 py-2.5",
        TONES[tone],
        className,
      )}
    >
      <div className="min-w-0 flex-1 basis-56 wrap-anywhere">{children}</div>
      {action && <div className="flex items-center gap-2 text-ink">{action}</div>}
    </div>
  );
}
