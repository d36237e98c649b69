import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { adviseQuery } from "@/lib/search/advise-query";
import { quotePlace, readQuery } from "@/lib/search/parse-query";

interface QueryRemarksProps {
  source: string;
  /** Its number in a list of searches. */
  line?: number;
}

/** What is wrong with a search, or may not be meant, with the place marked. Nothing if all is well. */
export function QueryRemarks({ source, line }: QueryRemarksProps): ReactNode {
  const { query, fault } = readQuery(source);
  return (fault ? [fault] : adviseQuery(source, query)).map((remark, index) => {
    const [before, place, after] = quotePlace(source, remark);
    return (
      <Notice key={index} tone={fault ? "danger" : "warn"} className="mt-2 text-[13px]">
        <p>
          {line ? `Line ${line}, character` : "Character"} {remark.start + 1}:{" "}
          <code className="text-ink">
            {before}
            <mark
              className={`rounded-xs px-0.5 font-semibold text-surface ${fault ? "bg-danger" : "bg-warn"}`}
            >
              {place}
            </mark>
            {after}
          </code>
        </p>
        <p className="mt-0.5">{remark.message}</p>
      </Notice>
    );
  });
}
