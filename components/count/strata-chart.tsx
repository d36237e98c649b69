"use client";

import type { ReactNode } from "react";
import { useWidth } from "@/components/ui/use-width";

const HEIGHT = 132;
const PLOT = 96;

/** Darker with the score. */
export function shadeStratum(stratum: number, strata: number): number {
  return 0.22 + (0.78 * stratum) / Math.max(1, strata - 1);
}

/** The score distribution, with each document in its stratum's shade. Heights are square roots, so the tail shows. */
export function StrataChart({ histogram }: { histogram: number[][] }): ReactNode {
  const [ref, width] = useWidth(720);
  const totals = histogram[0].map((_, step) =>
    histogram.reduce((total, stratum) => total + stratum[step], 0),
  );
  const tallest = Math.sqrt(Math.max(...totals));
  const stepWidth = width / totals.length;
  const bars = totals.flatMap((total, step) => {
    const height = Math.max(1.5, (PLOT * Math.sqrt(total)) / tallest);
    let left = step * stepWidth;
    return histogram.flatMap((counts, stratum) => {
      if (counts[step] === 0) return [];
      const bar = { stratum, x: left, width: ((stepWidth - 1) * counts[step]) / total, height };
      left += bar.width;
      return bar;
    });
  });
  const labels = histogram.flatMap((_, stratum) => {
    const own = bars.filter((bar) => bar.stratum === stratum);
    if (own.length === 0) return [];
    const [from, to] = [own[0].x, own[own.length - 1].x + own[own.length - 1].width];
    return to - from > 9 ? { stratum, from, to } : [];
  });
  return (
    <div ref={ref}>
      <svg
        role="img"
        aria-label={`The documents by score, cut into ${histogram.length} strata.`}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        className="block w-full fill-muted text-[11px]"
      >
        {bars.map(({ stratum, ...bar }, index) => (
          <rect
            key={index}
            {...bar}
            y={PLOT - bar.height}
            opacity={shadeStratum(stratum, histogram.length)}
            className="fill-accent"
          />
        ))}
        {labels.map(({ stratum, from, to }) => (
          <g key={stratum}>
            <path d={`M${from + 1} ${PLOT + 2}v3H${to - 1}v-3`} className="fill-none stroke-line-strong" />
            <text x={(from + to) / 2} y={PLOT + 17} textAnchor="middle" className="fill-ink font-medium">
              {stratum + 1}
            </text>
          </g>
        ))}
        <text y={HEIGHT - 2}>Less likely relevant</text>
        <text x={width} y={HEIGHT - 2} textAnchor="end">
          More likely relevant
        </text>
      </svg>
    </div>
  );
}
