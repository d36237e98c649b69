"use client";

import clsx from "clsx";
import Link, { useLinkStatus } from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export interface Tab {
  href: string;
  label: string;
}

function TabLabel({ label }: Pick<Tab, "label">): ReactNode {
  const { pending } = useLinkStatus();
  return <span className={clsx(pending && "animate-pulse")}>{label}</span>;
}

/** On a phone the tabs scroll sideways, and the open one may lie past the edge. */
function reveal(tab: HTMLElement | null): void {
  const bar = tab?.parentElement;
  if (bar)
    bar.scrollLeft += Math.max(0, tab.getBoundingClientRect().right - bar.getBoundingClientRect().right);
}

export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const pathname = usePathname();
  const current = tabs.findLast(({ href }) => pathname.startsWith(href));
  return (
    <nav
      aria-label={label}
      className="mb-6 flex gap-x-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] sm:gap-x-6 print:hidden"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          prefetch={false}
          ref={tab === current ? reveal : undefined}
          aria-current={tab === current ? "page" : undefined}
          className="shrink-0 border-b-2 border-transparent py-2 font-medium whitespace-nowrap text-muted -outline-offset-2! hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          <TabLabel label={tab.label} />
        </Link>
      ))}
    </nav>
  );
}
