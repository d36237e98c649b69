import { type Colour, DRAWING_WIDTH, type Passage } from "../model/report";
import type { TextStyle } from "./set-text";

/** US Letter, in points. */
export const PAGE = { width: 612, height: 792, left: 78, top: 84, bottom: 720, column: DRAWING_WIDTH };

export const COLOURS: Record<Colour, string> = {
  ink: "#1b1c1f",
  muted: "#5c5f66",
  rule: "#cfd0d2",
  accent: "#3446c4",
  wash: "#f3f4fb",
  paper: "#ffffff",
  warning: "#a3261c",
};

const SERIF = { family: "serif", weight: 400, colour: "ink" } as const;
const SANS = { family: "sans", weight: 400, colour: "ink" } as const;
const MONO = { family: "mono", weight: 400, colour: "ink" } as const;

export const STYLES = {
  title: { ...SERIF, weight: 600, size: 22, leading: 27 },
  longTitle: { ...SERIF, weight: 600, size: 14, leading: 19 },
  matter: { ...SERIF, size: 12.5, leading: 17, colour: "muted" },
  section: { ...SERIF, weight: 600, size: 14, leading: 19 },
  lead: { ...SERIF, weight: 600, size: 13, leading: 18, colour: "accent" },
  heading: { ...SERIF, weight: 600, size: 10.5, leading: 15 },
  body: { ...SERIF, size: 10.5, leading: 15 },
  quotation: { ...SERIF, size: 10, leading: 14 },
  brand: { ...SANS, weight: 600, size: 10.5, leading: 14 },
  figure: { ...SANS, weight: 600, size: 16, leading: 22 },
  stamp: { ...SANS, weight: 600, size: 7.5, leading: 11, tracking: 0.9, colour: "warning" },
  fact: { ...SANS, size: 8.5, leading: 12.5 },
  caption: { ...SANS, size: 8, leading: 11.5 },
  cell: { ...SANS, size: 7.5, leading: 10.5 },
  figureCell: { ...SANS, size: 7.5, leading: 10.5, tabular: true },
  small: { ...SANS, size: 7.5, leading: 10.5, colour: "muted" },
  margin: { ...SANS, size: 7, leading: 10, colour: "muted" },
  code: { ...MONO, size: 6.5, leading: 10, colour: "muted" },
} satisfies Record<string, TextStyle>;

type Tone = NonNullable<Passage["tone"]>;

function deriveStyle(style: TextStyle, tone: Tone): TextStyle {
  if (tone === "muted") return { ...style, colour: "muted" };
  if (tone === "quoted") return { ...style, family: "serif", size: style.size + 0.5 };
  if (tone === "strong") return { ...style, weight: 600 };
  return { ...style, family: "mono", size: style.size - 0.5 };
}

const toned = new WeakMap<TextStyle, Partial<Record<Tone, TextStyle>>>();

/** A passage's tone, applied to the style of what holds it. The typesetter keeps lines by style, so each is made once. */
export function applyTone(style: TextStyle, tone: Tone | undefined): TextStyle {
  if (!tone) return style;
  if (!toned.has(style)) toned.set(style, {});
  return (toned.get(style)![tone] ??= deriveStyle(style, tone));
}
