import { Download } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { DownloadButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type DownloadName, DOWNLOADS } from "@/lib/report/downloads";
import type { Section } from "@/lib/report/model/report";
import type { Edition } from "@/lib/report/record";

interface SidebarProps {
  countId: string;
  edition: Edition;
  canSeeFull: boolean;
  hasResult: boolean;
  sections: Section[];
}

const EDITION_WORDS: Record<Edition, { label: string; description: string }> = {
  full: {
    label: "Full",
    description: "With subjects, notes, privilege flags and reviewers' names. For your own side.",
  },
  shareable: {
    label: "Shareable",
    description: "Without text, notes, privilege flags or reviewers' names. For the other side.",
  },
};

function EditionSwitch({ countId, edition }: Pick<SidebarProps, "countId" | "edition">): ReactNode {
  return (
    <nav
      aria-label="Edition"
      className="mb-2 grid grid-cols-2 rounded-md bg-sunken p-0.5 text-center text-[13px] font-medium"
    >
      {Object.entries(EDITION_WORDS).map(([name, { label }]) => (
        <Link
          key={name}
          href={`/counts/${countId}/report?edition=${name}`}
          prefetch={false}
          scroll={false}
          aria-current={name === edition ? "true" : undefined}
          className="rounded py-1 text-muted hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-xs"
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}

export function ReportSidebar({
  countId,
  edition,
  canSeeFull,
  hasResult,
  sections,
}: SidebarProps): ReactNode {
  const linkTo = (file: DownloadName): string => `/api/v1/counts/${countId}/${file}?edition=${edition}`;
  const others = (Object.keys(DOWNLOADS) as DownloadName[]).filter(
    (file) => file !== "report.pdf" && (hasResult || file !== "cells.csv"),
  );
  return (
    <div className="space-y-5 lg:order-last print:hidden">
      <Card title="Downloads">
        {canSeeFull && <EditionSwitch countId={countId} edition={edition} />}
        <p className="text-[13px] text-muted">
          {!canSeeFull && "You get the shareable edition. "}
          {EDITION_WORDS[edition].description}
        </p>
        <DownloadButton variant="primary" className="mt-4 w-full" href={linkTo("report.pdf")}>
          <Download aria-hidden />
          {DOWNLOADS["report.pdf"].label}
        </DownloadButton>
        <ul className="mt-4 grid gap-x-6 gap-y-3 text-[13px] sm:grid-cols-3 lg:grid-cols-1">
          {others.map((file) => (
            <li key={file}>
              <a download href={linkTo(file)} className="font-medium link">
                {DOWNLOADS[file].label}
              </a>
              <p className="text-xs text-muted">{DOWNLOADS[file].description}</p>
            </li>
          ))}
        </ul>
        <p className="mt-4 border-t pt-3 text-xs text-muted">Each download is logged.</p>
      </Card>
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
