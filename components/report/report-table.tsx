import clsx from "clsx";
import type { ReactNode } from "react";
import {
  type Column,
  type Content,
  type Row,
  splitCaption,
  type TableBlock,
  toPassages,
} from "@/lib/report/model/report";

const TONES = {
  quoted: "my-0.5 border-l-2 px-2 font-serif text-[1.1em] [unicode-bidi:plaintext]",
  muted: "text-muted",
  strong: "font-semibold",
  code: "font-mono text-[0.9em]",
};

export function Passages({ content }: { content: Content }): ReactNode {
  return toPassages(content).map(({ text, tone }, at) => (
    <span key={at} className={clsx("block wrap-anywhere whitespace-pre-line", tone && TONES[tone])}>
      {tone === "quoted" ? text : <bdi>{text}</bdi>}
    </span>
  ));
}

export function Caption({ caption }: { caption: string }): ReactNode {
  const { number, text } = splitCaption(caption);
  return (
    <figcaption className="text-[13px]">
      <b className="font-semibold">{number}</b> {text}
    </figcaption>
  );
}

function TableRow({ row, columns }: { row: Row; columns: Column[] }): ReactNode {
  if (row.kind === "group") {
    return (
      <tr className="border-t bg-sunken">
        <td colSpan={columns.length} className="px-1.5 py-1.5 font-semibold">
          <Passages content={row.cells[0]} />
        </td>
      </tr>
    );
  }
  return (
    <tr className={clsx("border-t align-top", row.kind === "total" && "border-line-strong font-semibold")}>
      {row.cells.map((cell, at) => (
        <td key={at} className={clsx("px-1.5 py-1.5", columns[at].numeric && "text-right tabular-nums")}>
          <Passages content={cell} />
        </td>
      ))}
    </tr>
  );
}

export function ReportTable({ table: { caption, columns, rows, note } }: { table: TableBlock }): ReactNode {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  return (
    <figure className="mt-7">
      <Caption caption={caption} />
      <div className="mt-2 overflow-x-auto" role="group" aria-label={caption} tabIndex={0}>
        <table className="w-full min-w-[38rem] border-y border-ink text-xs">
          <thead>
            <tr className="border-b border-line-strong align-bottom">
              {columns.map(({ header, width, numeric }, at) => (
                <th
                  key={at}
                  scope="col"
                  style={{ width: `${(100 * width) / total}%` }}
                  className={clsx("px-1.5 py-2 font-semibold", numeric ? "text-right" : "text-left")}
                >
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, at) => (
              <TableRow key={at} row={row} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
      {note && <p className="mt-2 text-xs text-muted">{note}</p>}
    </figure>
  );
}
