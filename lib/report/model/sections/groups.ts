import { readHistory } from "@/lib/record/history";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { isSurveyed } from "../../context";
import type { GroupEstimate } from "../estimate-groups";
import { describeRetagging } from "../notes/calls";
import type { Block, Row } from "../report";
import type { Result } from "../study";
import type { Subject } from "../subject";
import { hasInterval, NOTHING, writeResult } from "../wording";

/** The tag and custodian estimates that the count's page shows. */
export function tabulateGroups({ tags, context, history, checks, record }: Subject, result: Result): Block[] {
  const { custodians = [] } = context;
  const list = (heading: string, groups: readonly GroupEstimate[]): Row[] => [
    ...(groups.length > 0 ? [{ kind: "group", cells: [heading] } satisfies Row] : []),
    ...groups.map((group) => {
      const size = group.size ?? history.populationSize;
      const { count, interval } = writeResult(group, size);
      return { cells: [group.name, formatInteger(size), count, hasInterval(result) ? interval : NOTHING] };
    }),
  ];
  const rows = [
    ...list("Documents with each tag", tags),
    ...list("Relevant documents by custodian", custodians),
  ];
  if (rows.length === 0) return [];
  const notes = [
    hasInterval(result) && "Each row rests on part of the sample, and its interval holds for that row alone.",
    checks?.isApplied && "All are corrected by the checks.",
    tags.length > 0 && describeRetagging(readHistory(record.events)),
    !isSurveyed(context) && "Estimates by custodian were not recorded for this count.",
  ];
  return [
    {
      type: "table",
      caption: `Estimates by ${[tags.length > 0 && "tag", custodians.length > 0 && "custodian"].filter(Boolean).join(" and by ")}${history.started.data.continues ? ", in this count alone" : history.plan.validation ? ", in all the piles together" : ""}.`,
      columns: [
        { header: "Group", width: 4 },
        { header: "Out of", width: 1.2, numeric: true },
        { header: "Estimate", width: 1.2, numeric: true },
        { header: `${formatPercent(history.plan.confidence)} interval`, width: 1.8, numeric: true },
      ],
      rows,
      note: notes.filter(Boolean).join(" ") || undefined,
    },
  ];
}
