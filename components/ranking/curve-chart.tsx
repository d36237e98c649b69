"use client";

import { scaleLinear } from "d3-scale";
import { type ReactNode, useState } from "react";
import { useWidth } from "@/components/ui/use-width";
import { MILESTONES } from "@/lib/sampling/ranking/trace-curve";
import type { RankingView } from "@/lib/server/ranking/schemas";
import { formatInteger } from "@/lib/text/format";

const HEIGHT = 250;
const MARGIN = { top: 28, right: 20, bottom: 40, left: 42 };
const LABEL_WIDTH = 80;
/** No sample can tell where the last few relevant documents lie, so the line stops short of them. */
const HIGHEST_SHARE = 95;

export function CurveChart({ curve, total }: Pick<RankingView, "curve" | "total">): ReactNode {
  const [ref, width] = useWidth(720);
  const [pointer, setPointer] = useState<number | null>(null);
  const points = [0, ...curve.slice(0, HIGHEST_SHARE)];
  const right = width - MARGIN.right;
  const x = scaleLinear([0, Math.min(total, 1.1 * points[HIGHEST_SHARE])], [MARGIN.left, right]);
  const y = scaleLinear([0, 100], [HEIGHT - MARGIN.bottom, MARGIN.top]);
  const pointed = pointer === null ? 0 : points.findLastIndex((rank) => x(rank) <= pointer);
  const describe = (share: number): string => `The top ${formatInteger(points[share])} hold about ${share}%`;
  return (
    <div ref={ref}>
      <svg
        role="img"
        aria-label={`The estimated share of the relevant documents found, against the documents reviewed. ${MILESTONES.map(describe).join(". ")}.`}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        className="block w-full fill-muted text-[11px] tabular-nums"
        onPointerMove={({ clientX, currentTarget }) =>
          setPointer(clientX - currentTarget.getBoundingClientRect().left)
        }
        onPointerLeave={() => setPointer(null)}
      >
        <text y="10">{pointed > 0 ? describe(pointed) : "Share of the relevant documents found"}</text>
        {[0, 25, 50, 75, 100].map((share) => (
          <g key={share}>
            <path d={`M${MARGIN.left} ${y(share)}H${right}`} className="stroke-line" />
            <text x={MARGIN.left - 8} y={y(share) + 4} textAnchor="end">
              {share}%
            </text>
          </g>
        ))}
        <g textAnchor="middle">
          {x
            .ticks(Math.min(8, (right - MARGIN.left) / LABEL_WIDTH))
            .filter(Number.isInteger)
            .map((rank) => (
              <text key={rank} x={x(rank)} y={y(0) + 16}>
                {formatInteger(rank)}
              </text>
            ))}
          <text x={(MARGIN.left + right) / 2} y={HEIGHT - 4}>
            Documents reviewed from the top, of {formatInteger(total)}
          </text>
        </g>
        <polyline
          points={points.map((rank, share) => `${x(rank)},${y(share)}`).join(" ")}
          className="fill-none stroke-accent stroke-2"
          strokeLinejoin="round"
        />
        {(pointed > 0 ? [pointed] : MILESTONES).map((share) => (
          <circle
            key={share}
            cx={x(points[share])}
            cy={y(share)}
            r="4"
            className="fill-accent stroke-surface stroke-2"
          />
        ))}
      </svg>
    </div>
  );
}
