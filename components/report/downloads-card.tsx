import { Check, Download } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { DownloadButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type DownloadName, DOWNLOADS } from "@/lib/report/downloads";
import type { ReportView } from "@/lib/server/reports/get-report";

/** An edition as the page offers it, with the query that asks for it. */
export const CHOICES = {
  shareable: {
    query: "edition=shareable",
    label: "Shareable",
    description: "For the other side. No text, notes, privilege flags or names.",
  },
  untagged: {
    query: "edition=shareable&tags=omit",
    label: "Shareable, without tags",
    description: "Also leaves out each document's tags.",
  },
  full: {
    query: "edition=full",
    label: "Full, confidential",
    description: "For your own side only. With subjects, notes, privilege flags and names.",
  },
};
export type Choice = keyof typeof CHOICES;

interface DownloadsProps extends Pick<ReportView, "hasResult" | "canOmitTags"> {
  countId: string;
  /** Null until a case manager has chosen, so that the full edition is never sent by oversight. */
  choice: Choice | null;
  isManager: boolean;
}

function EditionChoice({ countId, choice, isManager, canOmitTags }: DownloadsProps): ReactNode {
  const isOffered = { shareable: true, untagged: canOmitTags !== null, full: isManager };
  const offered = (Object.keys(CHOICES) as Choice[]).filter((name) => isOffered[name]);
  return (
    <nav
      aria-label="Edition"
      className="grid gap-2 text-[13px] sm:auto-cols-fr sm:grid-flow-col lg:grid-flow-row"
    >
      {offered.map((name) => (
        <Link
          key={name}
          href={`/counts/${countId}/report?${CHOICES[name].query}`}
          prefetch={false}
          scroll={false}
          aria-current={name === choice ? "true" : undefined}
          className="rounded-md border px-3 py-2 hover:border-line-strong aria-[current]:border-accent"
        >
          <span className="flex items-center justify-between font-medium">
            {CHOICES[name].label}
            {name === choice && <Check aria-hidden className="size-4 text-accent" />}
          </span>
          <span className="block text-xs text-muted">{CHOICES[name].description}</span>
        </Link>
      ))}
    </nav>
  );
}

function FileLink({ href, label, description }: Record<"href" | "label" | "description", string>): ReactNode {
  return (
    <li>
      <a download href={href} className="font-medium link">
        {label}
      </a>
      <p className="text-xs text-muted">{description}</p>
    </li>
  );
}

function Files({ countId, choice, hasResult, canOmitTags }: DownloadsProps & { choice: Choice }): ReactNode {
  const linkTo = (file: DownloadName): string => `/api/v1/counts/${countId}/${file}?${CHOICES[choice].query}`;
  const bundleHoldsTags = choice === "untagged" && canOmitTags === "but_for_bundle";
  const absent = ["report.pdf", !hasResult && "cells.csv", bundleHoldsTags && "bundle.zip"];
  const others = (Object.keys(DOWNLOADS) as DownloadName[]).filter((file) => !absent.includes(file));
  return (
    <>
      <DownloadButton variant="primary" className="mt-4 w-full" href={linkTo("report.pdf")}>
        <Download aria-hidden />
        {DOWNLOADS["report.pdf"].label}
      </DownloadButton>
      <ul className="mt-4 grid gap-x-6 gap-y-3 text-[13px] sm:grid-cols-3 lg:grid-cols-1">
        {others.map((file) => (
          <FileLink key={file} href={linkTo(file)} {...DOWNLOADS[file]} />
        ))}
        {choice === "full" && (
          <FileLink
            href={`/api/v1/counts/${countId}/population-text.jsonl`}
            label="Population's text (JSONL)"
            description="Every document as it was counted, for verify --documents"
          />
        )}
      </ul>
      <p className="mt-4 border-t pt-3 text-xs text-muted">
        {bundleHoldsTags &&
          "This count began on an earlier release, so its bundle comes only with its tags. "}
        Each download is logged.
      </p>
    </>
  );
}

export function DownloadsCard(props: DownloadsProps): ReactNode {
  const { choice } = props;
  return (
    <Card title="Downloads">
      {!choice && (
        <p className="mb-3 text-[13px] text-muted">Who will read it? Choose an edition to download.</p>
      )}
      <EditionChoice {...props} />
      {choice && <Files {...props} choice={choice} />}
    </Card>
  );
}
