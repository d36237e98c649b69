"use client";

import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice, TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { useAction } from "@/components/ui/use-action";
import type { FileOptions, IntakeOptions, TablePreview, UploadPreview } from "@/lib/intake/types";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { ExceptionTable } from "../exception-table";
import { OverlayColumns } from "../overlay/overlay-columns";
import { OverlayOffer } from "../overlay/overlay-offer";
import { OverlaySummary } from "../overlay/overlay-summary";
import { ColumnMapping } from "./column-mapping";
import { ExportCard } from "./export-card";
import { TableCard } from "./table-card";
import { usePreview } from "./use-preview";

const TABLES_AT_FIRST = 5;
const ABOUT_OVERLAYS =
  "Reviewers never see these values, and counts that have already started do not change.";

function hasOpenQuestion({ readAs, questions }: TablePreview): boolean {
  return readAs !== "skip" && questions.some(({ answer }) => answer === null);
}

function describeContents({ exports = [], tables, otherFiles }: UploadPreview): string {
  const found = [
    ...exports.map(({ name }) => name),
    ...(tables.length > 0 ? [formatQuantity(tables.length, "table")] : []),
    ...otherFiles.map(({ label, files }) => `${label}: ${formatQuantity(files, "file")}`),
  ];
  return found.join(" · ") || "Nothing that can be read was found.";
}

export function PreviewPanel({
  importId,
  onStarted,
}: {
  importId: string;
  onStarted: () => Promise<unknown>;
}): ReactNode {
  const { preview, options, isPending, error, correct } = usePreview(importId);
  const [showsAll, setShowsAll] = useState(false);
  // It changes nothing in the preview, so it goes with the start.
  const [custodian, setCustodian] = useState<string | null>(null);
  const start = useAction(async () => {
    const chosen = { ...options, custodian: (custodian ?? options.custodian)?.trim() || undefined };
    await api(`/imports/${importId}/start`, { body: { options: chosen } });
    await onStarted();
  });
  const isOverlay = Boolean(preview?.overlay ?? options.overlay);
  const tables = preview?.tables ?? [];
  const shown = tables.filter(
    (table, index) => showsAll || index < TABLES_AT_FIRST || table.questions.length > 0,
  );
  const mustAnswer = tables.some(hasOpenQuestion);

  /** The other corrections were made for the other kind, and may not fit this one. */
  function switchTo(overlay: IntakeOptions["overlay"]): void {
    correct({ overlay });
  }

  function correctFile(file: string, changes: FileOptions): void {
    // A correction that drops the mapping has renamed the columns.
    const isRenamed = "mapping" in changes && !changes.mapping;
    const overlay =
      options.overlay && isRenamed ? { ...options.overlay, columns: undefined } : options.overlay;
    correct({
      ...options,
      overlay,
      files: { ...options.files, [file]: { ...options.files?.[file], ...changes } },
    });
  }

  return (
    <>
      <Notice tone="danger" action={error && <Button onClick={() => correct(options)}>Try again</Button>}>
        {start.error ?? error}
      </Notice>
      {preview?.overlayOffer && <OverlayOffer offer={preview.overlayOffer} onChoose={switchTo} />}
      <Card
        title={isOverlay ? "Check the overlay" : "Check what was found"}
        description={
          !preview
            ? "Looking at the files. Nothing is loaded until you start."
            : isOverlay
              ? ABOUT_OVERLAYS
              : describeContents(preview)
        }
        actions={
          <>
            {isOverlay && <Button onClick={() => switchTo(false)}>Import as documents</Button>}
            <Button
              variant="primary"
              busy={isPending || start.busy}
              disabled={
                !preview ||
                mustAnswer ||
                Boolean(preview.overlayOffer?.mustChoose || preview.overlay?.obstacle)
              }
              onClick={() => start.run()}
            >
              {isOverlay ? "Apply overlay" : "Start import"}
            </Button>
          </>
        }
      >
        {!preview && isPending && <Skeleton label="Looking at the files" />}
        {preview?.overlay && <OverlaySummary preview={preview} options={options} onChange={correct} />}
        {preview && !isOverlay && (
          <div className="grid items-center gap-x-8 gap-y-4 md:grid-cols-3">
            <TextField
              label="Custodian"
              hint="Optional: for documents that name none."
              maxLength={200}
              value={custodian ?? options.custodian ?? ""}
              onChange={(event) => setCustodian(event.target.value)}
            />
            <Choice
              label="Leave out attachments"
              hint="Rarely needed: each count can be limited to top-level items."
              checked={options.topLevelOnly ?? false}
              onChange={(event) => correct({ ...options, topLevelOnly: event.target.checked || undefined })}
            />
            {tables.some(({ mapping }) => mapping.textPath || mapping.nativePath) && (
              <Choice
                label="Also load files that no row names"
                hint="For files that lie among the load file's texts and natives."
                checked={options.loadUnlistedFiles ?? false}
                onChange={(event) =>
                  correct({ ...options, loadUnlistedFiles: event.target.checked || undefined })
                }
              />
            )}
          </div>
        )}
        <Notice tone="warn" className="mt-4">
          {mustAnswer && "Answer the question below before you start."}
        </Notice>
      </Card>
      {preview?.exports?.map((found) => (
        <ExportCard
          key={found.name}
          found={found}
          chosen={options.chatUnit ?? "message"}
          onChoose={(chatUnit) => correct({ ...options, chatUnit })}
        />
      ))}
      {shown.map((table) => {
        const props = {
          table,
          chosen: options.files?.[table.file] ?? {},
          onCorrect: (changes: FileOptions) => correctFile(table.file, changes),
        };
        return (
          <TableCard key={table.file} {...props}>
            {table.targets ? (
              <OverlayColumns table={table} options={options} onChange={correct} />
            ) : (
              <ColumnMapping {...props} />
            )}
          </TableCard>
        );
      })}
      {shown.length < tables.length && (
        <Button onClick={() => setShowsAll(true)}>Show all {formatInteger(tables.length)} tables</Button>
      )}
      {preview && preview.exceptions.length > 0 && (
        <Card
          title="Exceptions so far"
          description="From a first look. The full list comes with the import."
          flush
        >
          <ExceptionTable
            isOverlay={isOverlay}
            exceptions={preview.exceptions.map(({ type, id, ...rest }) => ({
              ...rest,
              kind: type === "refusal" ? "refused" : type,
              externalId: id,
            }))}
          />
        </Card>
      )}
    </>
  );
}
