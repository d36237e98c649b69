import type { ReactNode } from "react";
import { Stat } from "@/components/ui/stat";
import type { Block, LeadBlock } from "@/lib/report/model/report";
import { CopyFinding } from "./copy-finding";
import { ReportChart } from "./report-chart";
import { Caption, Passages, ReportTable } from "./report-table";

function Lead({ text, verdict }: LeadBlock): ReactNode {
  return (
    <>
      <p className="mt-4 font-serif text-[22px] leading-snug font-semibold text-accent">{text}</p>
      {verdict && (
        <p
          className={`mt-4 border-l-[3px] pl-4 font-serif text-base ${verdict.isMet ? "border-accent" : "border-danger"}`}
        >
          <strong className="block font-semibold">{verdict.label}</strong> {verdict.reason}
        </p>
      )}
    </>
  );
}

export function ReportBlock({ block }: { block: Block }): ReactNode {
  switch (block.type) {
    case "lead":
      return <Lead {...block} />;
    case "finding":
      return <CopyFinding opening={block.opening} paragraphs={block.paragraphs} notes={block.notes} />;
    case "paragraph":
      return <p className="mt-4 font-serif text-base leading-relaxed wrap-anywhere">{block.text}</p>;
    case "heading":
      return <h4 className="mt-8 -mb-1.5 font-serif text-base font-semibold">{block.text}</h4>;
    case "quotation":
      return (
        <figure className="mt-4">
          <figcaption className="text-[13px] text-muted">{block.caption}</figcaption>
          <blockquote className="mt-1.5 border-l-2 px-4 font-serif text-[15px] leading-relaxed wrap-anywhere whitespace-pre-wrap [unicode-bidi:plaintext]">
            {block.text}
          </blockquote>
        </figure>
      );
    case "figures":
      return (
        <dl className="mt-5 flex flex-wrap justify-between gap-x-8 gap-y-4 border-y py-4 pr-6">
          {block.figures.map((figure) => (
            <Stat key={figure.label} {...figure} />
          ))}
        </dl>
      );
    case "facts":
      return (
        <dl className="mt-5 border-t text-[13px]">
          {block.facts.map(({ label, value }) => (
            <div key={label} className="grid gap-x-4 border-b py-2 sm:grid-cols-[10rem_minmax(0,1fr)]">
              <dt className="text-muted">{label}</dt>
              <dd>
                <Passages content={value} />
              </dd>
            </div>
          ))}
        </dl>
      );
    case "chart":
      return (
        <figure className="mt-7 space-y-2">
          <ReportChart drawing={block.drawing} label={block.caption} />
          <Caption caption={block.caption} />
        </figure>
      );
    case "table":
      return <ReportTable table={block} />;
  }
}
