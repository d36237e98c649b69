import clsx from "clsx";
import type { ReactNode } from "react";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets a table or a list run to the card's edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: CardProps): ReactNode {
  return (
    <section className={clsx("min-w-0 rounded-lg border bg-surface", className)}>
      {title && (
        <div className={clsx("flex flex-wrap items-start justify-between gap-3 px-5 pt-4", flush && "pb-3")}>
          <div className="min-w-0 flex-1 basis-48">
            <h2 className="font-semibold">{title}</h2>
            {description && <p className="mt-0.5 max-w-3xl text-[13px] text-muted">{description}</p>}
          </div>
          {actions && <div className="flex items-center gap-2">{actions}</div>}
        </div>
      )}
      <div className={clsx(!flush && (title ? "px-5 pt-4 pb-5" : "p-5"))}>{children}</div>
    </section>
  );
}
