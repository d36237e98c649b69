"use client";

import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DownloadButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { SelectField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useApi } from "@/components/ui/use-api";
import type { ExceptionCounts, ExceptionKind, ExceptionPage } from "@/lib/server/imports/accounting";
import { formatInteger } from "@/lib/text/format";
import { EXCEPTION_KINDS, ExceptionTable, labelKind } from "./exception-table";
import { Pager } from "./pager";

const PAGE_SIZE = 25;

export function ExceptionsCard({
  importId,
  counts,
  isOverlay,
}: {
  importId: string;
  counts: ExceptionCounts;
  isOverlay: boolean;
}): ReactNode {
  const kinds = (Object.keys(EXCEPTION_KINDS) as ExceptionKind[]).filter((each) => counts[each]);
  const total = kinds.reduce((sum, each) => sum + (counts[each] ?? 0), 0);
  // In a long list, the gravest kind must not be buried among duplicates.
  const [kind, setKind] = useState<string>(total > PAGE_SIZE && kinds.length > 1 ? kinds[0] : "");
  const [trail, setTrail] = useState<number[]>([]);
  const query = new URLSearchParams({
    after: `${trail.at(-1) ?? 0}`,
    limit: `${PAGE_SIZE}`,
    ...(kind && { kind }),
  });
  const { data, error } = useApi<ExceptionPage>(
    total > 0 ? `/imports/${importId}/exceptions?${query}` : null,
  );
  if (total === 0) return null;
  return (
    <Card
      title="Exceptions"
      description={
        isOverlay
          ? "Every row that was not applied, and whatever else is worth a look."
          : "Everything that was refused, loaded with a warning, passed over or found twice."
      }
      flush
      actions={
        <>
          <SelectField
            label="Kind of exception"
            hideLabel
            value={kind}
            onChange={(event) => {
              setKind(event.target.value);
              setTrail([]);
            }}
          >
            <option value="">All kinds ({formatInteger(total)})</option>
            {kinds.map((each) => (
              <option key={each} value={each}>
                {labelKind(each, isOverlay)} ({formatInteger(counts[each] ?? 0)})
              </option>
            ))}
          </SelectField>
          <DownloadButton href={`/api/v1/imports/${importId}/exceptions.csv`}>
            <Download aria-hidden />
            Download CSV
          </DownloadButton>
        </>
      }
    >
      <Notice tone="danger" className="mx-5 mb-4">
        {error?.message}
      </Notice>
      <ExceptionTable exceptions={data?.exceptions ?? []} isOverlay={isOverlay} />
      <Pager trail={trail} next={data?.next ?? null} onChange={setTrail} />
    </Card>
  );
}
