"use client";

import { scaleLinear } from "d3-scale";
import { area, line } from "d3-shape";
import { type ReactNode, useId, useState } from "react";
import { useWidth } from "@/components/ui/use-width";
import type { CountOverview } from "@/lib/server/counts/schemas";
import { formatInteger, formatQuantity } from "@/lib/text/format";

type Point = CountOverview["history"][number];

const HEIGHT = 240;
const MARGIN = { top: 22, right: 14, bottom: 24, left: 58 };
const CORRECTED_WIDTH = 84;
/** The room that a label on the axis of reviews needs; the first has a word too. */
const LABEL_WIDTH = 72;

interface EstimateChartProps {
  history: Point[];
  /** The reviews expected in all. */
  reviews: number;
  populationSize: number;
  trueCount: number | null;
  /** The result after the checks, which the line does not lead to. */
  corrected: Omit<Point, "reviews"> | null;
}

function describePoint({ reviews, estimate, lower, upper }: Point): string {
  return `After ${formatQuantity(reviews, "review")}: ${formatInteger(estimate)} (${formatInteger(lower)} to ${formatInteger(upper)})`;
}

/** The first few intervals are so wide that they would flatten the rest, so they may run off the chart. */
function findRange({ history, populationSize, trueCount, corrected }: EstimateChartProps): [number, number] {
  const settled = [...history.slice(Math.floor(history.length / 10)), ...(corrected ? [corrected] : [])];
  const ends = settled.flatMap(({ lower, upper }) => [lower, upper]).concat(trueCount ?? []);
  const [lowest, highest] = [Math.min(...ends), Math.max(...ends)];
  const room = Math.max(1, (highest - lowest) / 20);
  return [Math.max(0, lowest - room), Math.min(populationSize, highest + room)];
}

export function EstimateChart(props: EstimateChartProps): ReactNode {
  const { history, reviews, trueCount, corrected } = props;
  const [ref, width] = useWidth(720);
  const [pointer, setPointer] = useState<number | null>(null);
  const clipId = useId();
  const right = width - MARGIN.right;
  const x = scaleLinear([0, reviews], [MARGIN.left, corrected ? right - CORRECTED_WIDTH : right]);
  const y = scaleLinear(findRange(props), [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(4);
  const [start, end] = x.range();
  const reviewTicks = x
    .ticks(Math.min(6, (end - start) / LABEL_WIDTH))
    .filter((tick) => Number.isInteger(tick) && (tick === 0 || x(tick) - start >= LABEL_WIDTH));
  const last = history[history.length - 1];
  const shown = (pointer !== null && history.find((point) => x(point.reviews) >= pointer)) || last;
  const band = area<Point>(
    (point) => x(point.reviews),
    (point) => y(point.lower),
    (point) => y(point.upper),
  );
  const path = line<Point>(
    (point) => x(point.reviews),
    (point) => y(point.estimate),
  );
  return (
    <div ref={ref}>
      <svg
        role="img"
        aria-label={`The estimate and its interval against reviews done. ${describePoint(last)}.`}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        className="block w-full fill-muted text-[11px] tabular-nums"
        onPointerMove={(event) =>
          setPointer(event.clientX - event.currentTarget.getBoundingClientRect().left)
        }
        onPointerLeave={() => setPointer(null)}
      >
        {y
          .ticks(4)
          .filter(Number.isInteger)
          .map((tick) => (
            <g key={tick} transform={`translate(0 ${y(tick)})`}>
              <line x1={MARGIN.left} x2={right} className="stroke-line" />
              <text x={MARGIN.left - 8} dy="0.32em" textAnchor="end">
                {formatInteger(tick)}
              </text>
            </g>
          ))}
        {reviewTicks.map((tick) => (
          <text
            key={tick}
            x={x(tick)}
            y={HEIGHT - 5}
            textAnchor={tick === 0 ? "start" : x(tick) > end - 10 ? "end" : "middle"}
          >
            {tick === 0 ? "0 reviews" : formatInteger(tick)}
          </text>
        ))}
        <clipPath id={clipId}>
          <rect y={MARGIN.top - 5} width={width} height={HEIGHT - MARGIN.top - MARGIN.bottom + 10} />
        </clipPath>
        <g clipPath={`url(#${clipId})`}>
          <path d={band(history) ?? ""} className="fill-accent/15" />
          {trueCount !== null && (
            <line
              x1={MARGIN.left}
              x2={right}
              y1={y(trueCount)}
              y2={y(trueCount)}
              strokeDasharray="4 4"
              className="stroke-ink"
            />
          )}
          <path
            d={path(history) ?? ""}
            strokeWidth="2"
            strokeLinejoin="round"
            className="fill-none stroke-accent"
          />
          <g transform={`translate(${x(shown.reviews)} 0)`}>
            <line y1={y(shown.lower)} y2={y(shown.upper)} className="stroke-accent" />
            <circle cy={y(shown.estimate)} r="4" strokeWidth="2" className="fill-accent stroke-surface" />
          </g>
        </g>
        {corrected && (
          <g transform={`translate(${right - CORRECTED_WIDTH / 3} 0)`}>
            <line y1={y(corrected.lower)} y2={y(corrected.upper)} strokeWidth="2" className="stroke-ink" />
            <circle cy={y(corrected.estimate)} r="5" strokeWidth="2" className="fill-ink stroke-surface" />
            <text y={HEIGHT - 5} textAnchor="middle" className="fill-ink">
              Corrected
            </text>
          </g>
        )}
        <text x={right} y="10" textAnchor="end">
          {shown !== last && describePoint(shown)}
          {shown === last && trueCount !== null && `Dashed line: the true count, ${formatInteger(trueCount)}`}
        </text>
      </svg>
    </div>
  );
}
