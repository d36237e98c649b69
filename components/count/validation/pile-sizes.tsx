import type { ReactNode } from "react";
import type { DivisionView } from "@/lib/server/counts/validation/result-schema";
import { formatInteger, formatQuantity } from "@/lib/text/format";

function listRemarks({ notes, outside, hidesIds, hidesNatives }: DivisionView): string[] {
  const leftOut = outside.produced + outside.withheld;
  return [
    ...notes,
    leftOut > 0 &&
      `The population leaves out ${formatQuantity(leftOut, "document")} of the matter: ${formatInteger(outside.produced)} produced and ${formatInteger(outside.withheld)} withheld. The report says so.`,
    hidesIds &&
      "The documents' ids would give the piles away, so reviewers see neutral labels in their place.",
    hidesNatives && "Native files would give the piles away, so reviewers read the documents' text only.",
  ].filter((remark) => remark !== false);
}

/** The piles and the exact account of how they were made, alike before the start and after it. */
export function PileSizes({
  division,
  showsRules,
}: {
  division: DivisionView;
  showsRules?: boolean;
}): ReactNode {
  return (
    <div className="wrap-anywhere">
      <dl className={showsRules ? "space-y-3" : "space-y-1.5"}>
        {division.piles.map(({ name, size, definition }) => (
          <div key={name} className="grid grid-cols-[1fr_auto] gap-x-4">
            <dt className="font-medium">{name}</dt>
            <dd className="tabular-nums">{formatQuantity(size, "document")}</dd>
            {showsRules && <dd className="col-span-2 text-[13px] text-muted">{definition}</dd>}
          </div>
        ))}
      </dl>
      <ul className="mt-3 space-y-1 text-[13px] text-muted empty:hidden">
        {listRemarks(division).map((remark, place) => (
          <li key={place}>{remark}</li>
        ))}
      </ul>
    </div>
  );
}
