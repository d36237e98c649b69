import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { type Column, Table } from "@/components/ui/table";
import type { ValidationResult } from "@/lib/sampling/validation";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger, formatPercent } from "@/lib/text/format";

type Row = ValidationResult["table"]["produced"] & { name: string };

/** The second cell is the rest of the pile, so that each row adds up as it is printed. */
function Cell({ row: { relevant, size }, isRelevant }: { row: Row; isRelevant: boolean }): ReactNode {
  const { estimate, lower, upper } = roundFigures(relevant, size);
  const [middle, low, high] = (
    isRelevant ? [estimate, lower, upper] : [size - estimate, size - upper, size - lower]
  ).map(formatInteger);
  return (
    <>
      <span className="block font-medium">{middle}</span>
      {low !== high && (
        <span className="text-xs whitespace-nowrap text-muted">
          {low} to {high}
        </span>
      )}
    </>
  );
}

const COLUMNS: Column<Row>[] = [
  { header: "Pile", cell: ({ name }) => name },
  { header: "Relevant", numeric: true, cell: (row) => <Cell row={row} isRelevant /> },
  { header: "Not relevant", numeric: true, cell: (row) => <Cell row={row} isRelevant={false} /> },
  {
    header: "In all",
    numeric: true,
    cell: ({ size }) => formatInteger(size),
    className: "text-muted max-sm:hidden",
  },
];

export function TwoByTwo({ validation: { table, confidence } }: { validation: ValidationResult }): ReactNode {
  const rows = [
    { name: "Produced", ...table.produced },
    { name: "Withheld", ...table.withheld },
  ];
  return (
    <Card
      title="The review against the sample"
      description={`Estimated documents, with their ${formatPercent(confidence)} intervals.`}
      flush
    >
      <Table
        label="Relevant and other documents in each pile"
        columns={COLUMNS}
        rows={rows}
        rowKey={({ name }) => name}
      />
    </Card>
  );
}
