"use client";

import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { SelectField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/skeleton";
import { type Column, Table } from "@/components/ui/table";
import { useLiveApi } from "@/components/ui/use-live-api";
import type { CountDetail } from "@/lib/server/counts/schemas";
import type { Breakdown } from "@/lib/server/quality/get-breakdown";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger, formatPercent } from "@/lib/text/format";

type Group = Breakdown["groups"][number];

export interface FieldOption {
  name: string;
  label: string;
}

function IntervalBar({ group, scale }: { group: Group; scale: number }): ReactNode {
  const at = (value: number): string => `${(100 * value) / scale}%`;
  return (
    <svg className="h-3 w-full overflow-visible" aria-hidden>
      <line
        x1={at(group.lower)}
        x2={at(group.upper)}
        y1="6"
        y2="6"
        strokeWidth="5"
        strokeLinecap="round"
        className="stroke-accent/25"
      />
      <circle cx={at(group.estimate)} cy="6" r="3" className="fill-accent" />
    </svg>
  );
}

function describeCorrection({ result, checks }: CountDetail): string {
  if (!checks || checks.stage === "waived") return "";
  return result?.corrected ? " Corrected by the checks." : " Not yet corrected by the checks.";
}

function BreakdownTable({
  count,
  path,
  header,
}: {
  count: CountDetail;
  path: string;
  header: string;
}): ReactNode {
  const { data, error, isLoading } = useLiveApi<Breakdown>(count.id, path, { pauseMilliseconds: 2000 });
  if (error || isLoading || !data) {
    return (
      <div className="px-5 pb-4">{error ? <Notice tone="danger">{error.message}</Notice> : <Skeleton />}</div>
    );
  }
  const groups = data.groups.map((group) => ({
    ...group,
    ...roundFigures(group, group.size ?? count.populationSize),
  }));
  const scale = Math.max(1, ...groups.map(({ upper }) => upper));
  const size: Column<Group> = {
    header: "Documents",
    numeric: true,
    cell: (group) => formatInteger(group.size ?? 0),
    className: "text-muted max-sm:hidden",
  };
  const columns: Column<Group>[] = [
    { header, cell: ({ name }) => name, className: "wrap-anywhere" },
    ...(groups[0]?.size == null ? [] : [size]),
    {
      header: "Estimate",
      numeric: true,
      cell: ({ estimate }) => formatInteger(estimate),
      className: "font-medium",
    },
    {
      header: `${formatPercent(count.plan.confidence)} interval`,
      numeric: true,
      cell: ({ lower, upper }) => `${formatInteger(lower)} to ${formatInteger(upper)}`,
      className: "whitespace-nowrap",
    },
    {
      header: "Chart",
      hideHeader: true,
      cell: (group) => <IntervalBar group={group} scale={scale} />,
      className: "w-1/4 max-sm:hidden",
    },
  ];
  return (
    <Table label={`Estimates by ${header}`} columns={columns} rows={groups} rowKey={(_, index) => index} />
  );
}

export function TagBreakdown({ count }: { count: CountDetail }): ReactNode {
  return (
    <Card
      title="By tag"
      description={`Documents that have each tag, relevant or not. One document may have several.${describeCorrection(count)}`}
      flush
    >
      <BreakdownTable count={count} path="/tags" header="Tag" />
    </Card>
  );
}

export function FieldBreakdown({ count, fields }: { count: CountDetail; fields: FieldOption[] }): ReactNode {
  const [name, setName] = useState(fields.some((field) => field.name === "custodian") ? "custodian" : "");
  const isValidation = count.plan.validation !== undefined;
  const chosen = fields.find((field) => field.name === name);
  const picker = (
    <SelectField
      label="Break down by"
      hideLabel
      value={name}
      onChange={({ target }) => setName(target.value)}
      className="max-w-52"
    >
      <option value="">Choose a field</option>
      {fields.map((field) => (
        <option key={field.name} value={field.name}>
          {field.label}
        </option>
      ))}
    </SelectField>
  );
  return (
    <Card
      title={isValidation ? "Missed documents by field" : "By field"}
      description={`The relevant documents${isValidation ? " among the withheld ones," : ""} for each value. Each interval holds by itself, not all at once.${describeCorrection(count)}`}
      actions={picker}
      flush
    >
      {chosen && (
        <BreakdownTable
          count={count}
          path={`/breakdown?field=${encodeURIComponent(name)}${isValidation ? "&pile=withheld" : ""}`}
          header={chosen.label}
        />
      )}
    </Card>
  );
}
