import clsx from "clsx";
import { EyeOff, MessageSquareText } from "lucide-react";
import type { ReactNode } from "react";
import type { Sheet } from "@/lib/views/types";
import { MarkedText, type Marks } from "../marked-text";

const LINES = "border-r border-b px-2 py-1";
const HEADING = `${LINES} sticky bg-sunken text-center text-xs font-medium whitespace-nowrap text-muted`;
const HATCHED = "bg-[repeating-linear-gradient(135deg,transparent_0_5px,var(--color-line)_5px_6px)]";

interface GridProps extends Marks {
  sheet: Sheet;
  /** The rows to show, as places in the sheet's own. */
  from: number;
  to: number;
  /** Where each row's words start in `content`. */
  starts: number[];
}

function Heading({ name, isHidden }: { name: string | number; isHidden: boolean }): ReactNode {
  if (!isHidden) return name;
  return (
    <span className="inline-flex items-center gap-1 text-warn">
      {name} <EyeOff className="size-3" aria-hidden /> hidden
    </span>
  );
}

function drawCells(
  { columns }: Sheet,
  row: Sheet["rows"][number],
  rowStart: number,
  marks: Marks,
): ReactNode[] {
  const cells: ReactNode[] = [];
  let [start, next] = [rowStart, 0];
  for (let column = 0; column < columns.length; column++) {
    const shade = (row.isHidden || columns[column].isHidden) && HATCHED;
    if (row.cells[next]?.column !== column) {
      cells.push(<td key={column} className={clsx(LINES, shade)} />);
      continue;
    }
    const { text, comment = "", isNumber, span = 1 } = row.cells[next++];
    // A merged range can cover cells that still hold something.
    const width = Math.max(1, Math.min(span, (row.cells[next]?.column ?? columns.length) - column));
    const commentStart = start + text.length + 1;
    cells.push(
      <td key={column} colSpan={width} className={clsx(LINES, shade, "align-top")}>
        <div
          dir="auto"
          className={clsx(
            "wrap-anywhere whitespace-pre-wrap",
            isNumber ? "text-right whitespace-nowrap! tabular-nums" : "w-max",
            width > 1 ? "max-w-3xl" : "max-w-96",
          )}
        >
          <MarkedText {...marks} start={start} end={commentStart - 1} />
        </div>
        {comment && (
          <div className="mt-1 flex w-max max-w-64 gap-1.5 rounded bg-warn-soft px-2 py-1 text-xs wrap-anywhere whitespace-pre-wrap">
            <MessageSquareText className="mt-0.5 size-3 shrink-0 text-warn" role="img" aria-label="Comment" />
            <bdi>
              <MarkedText {...marks} start={commentStart} end={commentStart + comment.length} />
            </bdi>
          </div>
        )}
      </td>,
    );
    start = commentStart + comment.length + 1;
    column += width - 1;
  }
  return cells;
}

export function Grid({ sheet, from, to, starts, ...marks }: GridProps): ReactNode {
  return (
    <table aria-label={sheet.name} className="border-separate border-spacing-0 border-t border-l text-[13px]">
      <thead>
        <tr>
          <td className={`${HEADING} -top-9 -left-6 z-20 lg:-left-10`} />
          {sheet.columns.map((column) => (
            <th key={column.name} scope="col" className={`${HEADING} -top-9 z-10 min-w-16`}>
              <Heading {...column} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {sheet.rows.slice(from, to).map((row, index) => (
          <tr key={row.number}>
            <th scope="row" className={`${HEADING} -left-6 tabular-nums lg:-left-10`}>
              <Heading name={row.number} isHidden={row.isHidden} />
            </th>
            {drawCells(sheet, row, starts[from + index], marks)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
