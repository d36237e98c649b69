import type { ReactNode } from "react";
import { type Colour, type Drawing, DRAWING_WIDTH, type Shape } from "@/lib/report/model/report";

const COLOURS: Record<Colour, string> = {
  ink: "var(--color-ink)",
  muted: "var(--color-muted)",
  rule: "var(--color-line-strong)",
  accent: "var(--color-accent)",
  wash: "var(--color-sunken)",
  paper: "var(--color-surface)",
  warning: "var(--color-danger)",
};

function ChartShape({ shape }: { shape: Shape }): ReactNode {
  if (shape.type === "area")
    return <path d={shape.path} fill={COLOURS[shape.colour]} fillOpacity={shape.opacity} />;
  if (shape.type === "line") {
    const { path, colour, width } = shape;
    const opacity = colour === "rule" ? 0.5 : 1;
    return (
      <path
        d={path}
        fill="none"
        stroke={COLOURS[colour]}
        strokeWidth={width}
        strokeOpacity={opacity}
        strokeLinejoin="round"
      />
    );
  }
  const { x, y, anchor, text, strong, colour = strong ? "ink" : "muted" } = shape;
  return (
    <text x={x} y={y} textAnchor={anchor} fill={COLOURS[colour]} fontWeight={strong ? 600 : 400}>
      {text}
    </text>
  );
}

export function ReportChart({ drawing, label }: { drawing: Drawing; label: string }): ReactNode {
  return (
    <svg
      viewBox={`0 0 ${DRAWING_WIDTH} ${drawing.height}`}
      role="img"
      aria-label={label}
      fontSize={7}
      className="w-full overflow-visible"
    >
      {drawing.shapes.map((shape, at) => (
        <ChartShape key={at} shape={shape} />
      ))}
    </svg>
  );
}
