import Link from "next/link";
import type { ReactNode } from "react";

interface PageHeaderProps {
  title: ReactNode;
  /** The pages above this one. */
  trail?: { href: string; label: string }[];
  description?: ReactNode;
  actions?: ReactNode;
}

/** Holds the page's h1. The pages of a matter or a count get theirs from its layout. */
export function PageHeader({ title, trail = [], description, actions }: PageHeaderProps): ReactNode {
  return (
    <div className="mb-5">
      {trail.length > 0 && (
        <nav aria-label="Breadcrumb" className="mb-1.5 flex gap-1.5 text-[13px] text-muted print:hidden">
          {trail.map(({ href, label }) => (
            <span key={href} className="flex min-w-0 gap-1.5">
              <Link href={href} prefetch={false} className="truncate hover:text-ink">
                {label}
              </Link>
              <span aria-hidden>/</span>
            </span>
          ))}
        </nav>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-80">
          <h1 className="text-xl leading-9 font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {actions && <div className="flex min-h-9 items-center gap-2">{actions}</div>}
      </div>
    </div>
  );
}
