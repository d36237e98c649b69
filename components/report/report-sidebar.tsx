import type { ReactNode } from "react";
import type { Section } from "@/lib/report/model/report";

export function ReportSidebar({
  sections,
  children,
}: {
  sections: Section[];
  children: ReactNode;
}): ReactNode {
  return (
    <div className="space-y-5 lg:order-last print:hidden">
      {children}
      <nav aria-label="Contents" className="sticky top-6 hidden px-5 text-[13px] lg:block">
        <ol>
          {sections.map(({ id, title }, at) => (
            <li key={id}>
              <a href={`#${id}`} className="flex gap-2 py-1 text-muted hover:text-ink">
                <span className="w-4 text-right tabular-nums">{at + 1}</span>
                {title}
              </a>
            </li>
          ))}
        </ol>
      </nav>
    </div>
  );
}
