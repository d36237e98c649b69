import type { Round } from "@/lib/sampling/design";
import { formatInteger } from "@/lib/text/format";
import { type Drawing, DRAWING_WIDTH, rectangle, type Shape } from "../report";

const LABELS_WIDTH = 42;
const PANEL_GAP = 16;
const PANEL_WIDTH = (DRAWING_WIDTH - LABELS_WIDTH - PANEL_GAP) / 2;
const HEAD = 14;
const ROW = 13;
const BAR = 10;
const SEAM = 0.6;
const DIGIT_WIDTH = 4.6;
/** Figures stay legible on anything lighter. */
const DARKEST_UNDER_TEXT = 0.64;

/** Scored strata darken with their probability; the others alternate. */
function shade({ strata }: Round, stratum: number): number {
  const mean = strata.length > 1 ? strata[stratum].scoreBand?.mean : undefined;
  return mean === undefined ? [0.1, 0.24][stratum % 2] : 0.07 + 0.93 * mean ** 0.7;
}

function drawBar(round: Round, amounts: readonly number[], left: number, top: number): Shape[] {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  let x = left;
  return amounts.flatMap((amount, stratum): Shape[] => {
    if (amount === 0) return [];
    const [start, width] = [x, (PANEL_WIDTH * amount) / total];
    x += width;
    const opacity = shade(round, stratum);
    const text = formatInteger(amount);
    const path = rectangle(start, top, Math.max(width - SEAM, width / 2), BAR);
    const label: Shape = {
      type: "label",
      text,
      x: start + (width - SEAM) / 2,
      y: top + BAR / 2 + 2.5,
      anchor: "middle",
      colour: opacity > DARKEST_UNDER_TEXT ? "paper" : "ink",
    };
    return [
      { type: "area", path, colour: "accent", opacity },
      ...(width > text.length * DIGIT_WIDTH + 3 ? [label] : []),
    ];
  });
}

/** For each round, its strata's shares of the documents beside their shares of the sample. */
export function drawStrata(rounds: readonly Round[]): Drawing {
  const right = LABELS_WIDTH + PANEL_WIDTH + PANEL_GAP;
  const bars = rounds.flatMap((round, at): Shape[] => {
    const top = HEAD + at * ROW;
    const drawn = round.strata.map(
      (_, stratum) => round.draws.filter((draw) => draw.stratum === stratum).length,
    );
    return [
      { type: "label", text: `Round ${round.number}`, x: 0, y: top + BAR / 2 + 2.5, anchor: "start" },
      ...drawBar(
        round,
        round.strata.map(({ size }) => size),
        LABELS_WIDTH,
        top,
      ),
      ...drawBar(round, drawn, right, top),
    ];
  });
  return {
    height: HEAD + rounds.length * ROW,
    shapes: [
      {
        type: "label",
        text: "Documents in each stratum",
        x: LABELS_WIDTH,
        y: 7,
        anchor: "start",
        strong: true,
      },
      { type: "label", text: "Documents drawn from each", x: right, y: 7, anchor: "start", strong: true },
      ...bars,
    ],
  };
}
