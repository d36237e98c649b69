import clsx from "clsx";
import { EyeOff } from "lucide-react";
import { type ReactNode, useDeferredValue, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { Sheet, SheetsView as View } from "@/lib/views/types";
import { hitsWithin } from "../find-hits";
import type { Marks } from "../marked-text";
import { Grid } from "./grid";

/** As many as a browser lays out without a pause. */
const CELLS_AT_ONCE = 4000;
const FIRST_CELLS = 400;

interface SheetsViewProps extends Marks {
  view: View;
  /** For each sheet, where each row's words start in `content`, and where the last ends. */
  rows: number[][];
  zoom: number;
}

function rowsFor({ columns }: Sheet, cells: number): number {
  return Math.min(500, Math.ceil(cells / Math.max(1, columns.length)));
}

function describeHidden({ rows, columns }: Sheet): string {
  const counts = [
    [rows.filter(({ isHidden }) => isHidden).length, "hidden row"],
    [columns.filter(({ isHidden }) => isHidden).length, "hidden column"],
    [rows.flatMap(({ cells }) => cells).filter(({ comment }) => comment).length, "comment"],
  ] as const;
  return counts.flatMap(([count, what]) => (count > 0 ? formatQuantity(count, what) : [])).join(", ");
}

export function SheetsView({ view: { sheets }, rows, zoom, ...marks }: SheetsViewProps): ReactNode {
  const top = useRef<HTMLDivElement>(null);
  const hitStart = marks.activeHit?.start ?? -1;
  const opening = Math.max(
    0,
    sheets.findIndex((sheet) => !sheet.isHidden && sheet.rows.length > 0),
  );
  const [place, setPlace] = useState({ sheet: opening, row: 0, hitStart: -1 });
  if (place.hitStart !== hitStart) {
    const sheet = rows.findLastIndex((starts) => starts.length > 1 && starts[0] <= hitStart);
    setPlace(
      sheet < 0
        ? { ...place, hitStart }
        : { sheet, row: rows[sheet].findLastIndex((start) => start <= hitStart), hitStart },
    );
  }
  const cells = useDeferredValue(CELLS_AT_ONCE, hitStart < 0 ? FIRST_CELLS : CELLS_AT_ONCE);
  const sheet = sheets.at(place.sheet);
  if (!sheet) return <p className="py-16 text-center text-muted">This workbook has no sheets.</p>;
  const step = rowsFor(sheet, CELLS_AT_ONCE);
  const from = place.row - (place.row % step);
  const to = Math.min(sheet.rows.length, from + step);
  function turnTo(row: number): void {
    setPlace({ ...place, row });
    top.current?.scrollIntoView();
  }
  const pager = sheet.rows.length > step && (
    <div className="my-3 flex items-center gap-2 text-[13px] text-muted tabular-nums">
      Rows {formatInteger(sheet.rows[from].number)} to {formatInteger(sheet.rows[to - 1].number)} of{" "}
      {formatInteger(sheet.rows[sheet.rows.length - 1].number)}
      <Button size="small" disabled={from === 0} onClick={() => turnTo(from - step)}>
        Earlier rows
      </Button>
      <Button size="small" disabled={to === sheet.rows.length} onClick={() => turnTo(to)}>
        Later rows
      </Button>
    </div>
  );

  return (
    <div ref={top}>
      <div role="tablist" aria-label="Sheets" className="mb-3 flex flex-wrap gap-1 text-[13px]">
        {sheets.map(({ name, isHidden }, index) => {
          const hitCount = hitsWithin(marks.hits, {
            start: rows[index][0],
            end: rows[index].at(-1) ?? 0,
          }).length;
          return (
            <button
              key={index}
              type="button"
              role="tab"
              aria-selected={index === place.sheet}
              onClick={() => setPlace({ ...place, sheet: index, row: 0 })}
              className={clsx(
                "flex h-7 max-w-72 items-center gap-1.5 rounded-md px-2.5 font-medium whitespace-nowrap",
                index === place.sheet
                  ? "bg-accent-soft text-accent"
                  : "text-muted hover:bg-sunken hover:text-ink",
              )}
            >
              <bdi className="truncate">{name}</bdi>
              {isHidden && (
                <span className="flex items-center gap-1 font-normal text-warn">
                  <EyeOff className="size-3" aria-hidden /> hidden
                </span>
              )}
              {hitCount > 0 && sheets.length > 1 && (
                <span className="font-normal">{formatQuantity(hitCount, "hit")}</span>
              )}
            </button>
          );
        })}
        <span className="ml-auto self-center text-muted">{describeHidden(sheet)}</span>
      </div>
      {pager}
      <div role="tabpanel" aria-label={sheet.name} style={{ zoom }}>
        {sheet.rows.length > 0 ? (
          <Grid
            {...marks}
            {...{ sheet, from }}
            to={Math.min(to, from + rowsFor(sheet, cells))}
            starts={rows[place.sheet]}
          />
        ) : (
          <p className="py-16 text-center text-muted">This sheet has no filled cells.</p>
        )}
      </div>
      {pager}
    </div>
  );
}
