import type { ForecastRange } from "@/lib/sampling/forecast-plan";
import { formatDuration, formatMoney } from "@/lib/text/format";

export const REVIEWS_PER_HOUR = 50;

export function formatRange({ low, high }: ForecastRange, format: (value: number) => string): string {
  return format(low) === format(high) ? format(low) : `${format(low)} to ${format(high)}`;
}

/** The time that so many decisions take and, at an hourly rate, their cost: "12 h ($1,200)". */
export function describeWork({ low, high }: ForecastRange, hourlyRate: number | null): string {
  const range = { low: low / REVIEWS_PER_HOUR, high: high / REVIEWS_PER_HOUR };
  const time = formatRange(range, (hours) => formatDuration(3600 * (hours > 3 ? Math.round(hours) : hours)));
  return hourlyRate ? `${time} (${formatRange(range, (hours) => formatMoney(hours * hourlyRate))})` : time;
}
