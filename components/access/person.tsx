import type { ReactNode } from "react";

/** A table cell. The children are badges. */
export function Person({
  name,
  email,
  children,
}: {
  name: string;
  email?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="wrap-anywhere">
      <div className="flex flex-wrap items-center gap-x-2 font-medium">
        {name}
        {children}
      </div>
      {email && <div className="text-[13px] text-muted">{email}</div>}
    </div>
  );
}
