import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-[15px] font-semibold tracking-tight">
      <svg
        viewBox="0 0 24 24"
        className="size-6 stroke-accent"
        strokeWidth="1.9"
        strokeLinecap="round"
        aria-hidden
      >
        <path d="M6 5v14M10 5v14M14 5v14M18 5v14M2.5 16.5l19-9" />
      </svg>
      Tallymark
    </span>
  );
}
