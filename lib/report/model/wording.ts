/** Phrases and figures that several sections share. */
import type { Estimate, Plan } from "@/lib/sampling/design";
import { roundFigures } from "@/lib/text/finding";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";

import type { Block, Passage } from "./report";

export const NOTHING = "–";
const MOST_LISTED_DRAWS = 30;

const MAY_TURN_TEXT =
  /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\p{Bidi_Control}\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** Keeps someone's right-to-left text, or a direction control in it, from reordering the words around it. */
export function isolate(text: string): string {
  if (!MAY_TURN_TEXT.test(text)) return text;
  return `\u200E\u2068${text.replace(/[\u2066-\u2069]/g, "").replace(/\s+/g, " ")}\u2069`;
}

export function quote(text: string): string {
  return `“${isolate(text.replace(/\s+/g, " "))}”`;
}

export function listOf(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

export function paragraph(...sentences: (string | false | null)[]): Block {
  return { type: "paragraph", text: sentences.filter(Boolean).join(" ") };
}

export function code(text: string): Passage[] {
  return [{ text, tone: "code" }];
}

export function withAside(text: string, aside: string): Passage[] {
  return [{ text }, { text: aside, tone: "muted" }];
}

export function formatDecimal(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", { ...digits, signDisplay: "negative" }).replace("-", "−");
}

export function describeSize({ budget, precision }: Pick<Plan, "budget" | "precision">): string {
  if (!precision) return formatQuantity(budget, "review");
  const margin =
    precision.kind === "documents"
      ? formatQuantity(precision.margin, "document")
      : `${formatPercent(precision.margin)} of the estimate`;
  return `a margin of ${margin}, with at most ${formatQuantity(budget, "review")}`;
}

interface WrittenResult {
  count: string;
  interval: string;
  prevalence: string;
  prevalenceInterval: string;
}

/** Like the count's, a prevalence's interval is rounded only outward. */
export function writeResult(
  result: Pick<Estimate, "estimate" | "lower" | "upper">,
  size: number,
): WrittenResult {
  const { estimate, lower, upper } = roundFigures(result, size);
  // A pile may be empty.
  size ||= 1;
  const finest = Math.min(...[result.upper, result.upper - result.lower].filter((value) => value > 0), size);
  const decimals = Math.min(5, Math.max(1, 1 - Math.floor(Math.log10((100 * finest) / size))));
  const percent = (documents: number, round: (value: number) => number): string =>
    `${formatDecimal(round((documents / size) * 10 ** (decimals + 2)) / 10 ** decimals, decimals)}%`;
  const isExact = result.lower === result.upper;
  const least = percent(result.lower, isExact ? Math.round : (value) => Math.floor(value + 1e-9));
  const most = percent(result.upper, isExact ? Math.round : (value) => Math.ceil(value - 1e-9));
  return {
    count: formatInteger(estimate),
    interval: `${formatInteger(lower)} to ${formatInteger(upper)}`,
    prevalence: percent(result.estimate, Math.round),
    prevalenceInterval: `${least} to ${most}`,
  };
}

export function hasInterval({ interval }: Partial<Pick<Estimate, "interval">>): boolean {
  return interval !== "census" && interval !== "none";
}

/** Such as "596 (480 to 720)". */
export function writeFigures(
  figures: Pick<Estimate, "estimate" | "lower" | "upper"> & Partial<Pick<Estimate, "interval">>,
  size: number,
): string {
  const { count, interval } = writeResult(figures, size);
  return hasInterval(figures) ? `${count} (${interval})` : count;
}

export function agree(count: number, singular: string, plural: string): string {
  return count === 1 ? singular : plural;
}

/** Their numbers in the list of drawn documents, which shows any that are cut off here. */
export function listDraws(items: readonly { draw: { number: number } }[]): string {
  const numbers = items.slice(0, MOST_LISTED_DRAWS).map(({ draw }) => draw.number);
  const more = items.length - numbers.length;
  return `${numbers.join(", ")}${more > 0 ? ` and ${formatInteger(more)} more` : ""}`;
}
