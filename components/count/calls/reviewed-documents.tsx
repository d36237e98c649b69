"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { SelectField } from "@/components/ui/field";
import type { CountDetail } from "@/lib/server/counts/schemas";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { ReviewedTable, useReviewed } from "./reviewed-table";

interface Filter {
  name: string;
  label: string;
  any: string;
  options: [value: string, label: string][];
}

interface ReviewedDocumentsProps {
  count: CountDetail;
  reviewers: { reviewerId: string; name: string }[];
}

function listFilters({ count: { tags, plan }, reviewers }: ReviewedDocumentsProps): Filter[] {
  const piles = plan.validation ? { produced: "Produced", withheld: "Withheld" } : {};
  const filters: Filter[] = [
    { name: "outcome", label: "Call", any: "Any call", options: Object.entries(OUTCOME_LABELS) },
    { name: "pile", label: "Pile", any: "Any pile", options: Object.entries(piles) },
    { name: "tag", label: "Tag", any: "Any tag", options: tags.map((tag) => [tag, tag]) },
    {
      name: "reviewerId",
      label: "Reviewer",
      any: "Any reviewer",
      options: reviewers.map((each) => [each.reviewerId, each.name]),
    },
  ];
  return filters.filter(({ options }) => options.length > 0);
}

/** The filters live in the address, so that Back from a document returns to the same list. */
export function ReviewedDocuments(props: ReviewedDocumentsProps): ReactNode {
  const { count } = props;
  const query = useSearchParams();
  const reading = useReviewed(count.id, query.toString());
  const { total = 0, pageSize = 0, documents = [], isSealed } = reading.data ?? {};
  const offset = Number(query.get("offset"));
  function choose(name: string, value: string): void {
    const next = new URLSearchParams(query);
    next.delete("offset");
    if (value) next.set(name, value);
    else next.delete(name);
    history.replaceState(null, "", `?${next}`);
  }
  return (
    <Card
      title={reading.data && !isSealed ? formatQuantity(total, "reviewed document") : "Reviewed documents"}
      description="The sample favours some documents, so the shares in this list are not those of the population."
      flush
    >
      <div className="grid grid-cols-2 gap-3 px-5 pb-3 sm:grid-cols-4">
        {listFilters(props).map(({ name, label, any, options }) => (
          <SelectField
            key={name}
            label={label}
            hideLabel
            value={query.get(name) ?? ""}
            onChange={({ target }) => choose(name, target.value)}
          >
            {[["", any], ...options].map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </SelectField>
        ))}
      </div>
      <ReviewedTable
        count={count}
        reading={reading}
        empty={query.size > 0 ? "No reviewed document fits these filters" : "No document is reviewed yet"}
      />
      {(total > pageSize || offset > 0) && (
        <div className="flex items-center gap-2 border-t px-5 py-3">
          <p className="flex-1 text-[13px] text-muted tabular-nums">
            {documents.length > 0 &&
              `${formatInteger(offset + 1)} to ${formatInteger(offset + documents.length)}`}
          </p>
          <Button
            size="small"
            disabled={offset === 0}
            onClick={() => choose("offset", String(Math.max(0, offset - pageSize)))}
          >
            Previous
          </Button>
          <Button
            size="small"
            disabled={offset + pageSize >= total}
            onClick={() => choose("offset", String(offset + pageSize))}
          >
            Next
          </Button>
        </div>
      )}
    </Card>
  );
}
