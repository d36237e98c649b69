import type { DateOrder } from "./types";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/** Hours from UTC. Abbreviations with more than one usual meaning, such as IST, are left out. */
const ZONES: Record<string, number> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, bst: 1, cet: 1, cest: 2, jst: 9 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};

const TIME =
  /(?:^|t|[\s,]+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\b\.?)?\s*(z\b|ut\b|utc|[a-z]{1,3}t(?![a-z]))?\s*(?:([+-])(\d{1,2}):?(\d\d)?)?/;
const YEAR_FIRST = /^(\d{4})\s*[-/.年]\s*(\d{1,2})\s*[-/.月]\s*(\d{1,2})日?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})\s*([-/. ])\s*(\d{1,2})\s*[-/. ]\s*(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:of )?([a-z]{3,9})[-/., ]*(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\s*/;
const DAY_MILLISECONDS = 86_400_000;

/** What vendors write for "no date". */
export function isEmptyDate(value: string): boolean {
  return /^([0\s/.:-]*(am)?|n\/?a|null|none|unknown)$/i.test(value);
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length === 4 ? year : year + (year < 50 ? 2000 : 1900);
}

function midnight(year: number, month: number, day: number): number | null {
  const time = Date.UTC(year, month - 1, day);
  const isReal = year >= 1000 && month >= 1 && month <= 12 && new Date(time).getUTCDate() === day;
  return isReal ? time : null;
}

function parseDay(text: string, order: DateOrder): number | null {
  let match = YEAR_FIRST.exec(text);
  if (match) {
    const [year, month, day] = match.slice(1).filter(Boolean).map(Number);
    return midnight(year, month, day);
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [month, day] = order === "mdy" ? [match[1], match[3]] : [match[3], match[1]];
    return midnight(fullYear(match[4]), Number(month), Number(day));
  }
  const named = (year: string, name: string, day: string): number | null =>
    midnight(fullYear(year), MONTHS.indexOf(name.slice(0, 3)) + 1, Number(day));
  if ((match = DAY_THEN_NAME.exec(text))) return named(match[3], match[2], match[1]);
  if ((match = NAME_THEN_DAY.exec(text))) return named(match[3], match[1], match[2]);
  return null;
}

function parseTime(match: RegExpExecArray): number | null {
  const [, hour, minute, second = "0", fraction = "0", half, zone, sign, zoneHour, zoneMinute = "0"] = match;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60) return null;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const offset = sign
    ? (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute))
    : (ZONES[zone] ?? 0) * 60;
  const seconds = (hours * 60 + Number(minute) - offset) * 60 + Number(second);
  return seconds * 1000 + Math.floor(Number(`0.${fraction}`) * 1000);
}

/** A spreadsheet's days since the end of 1899, to the second. */
export function fromSerialDay(days: number): Date {
  return new Date(Math.round((days - 25_569) * 86_400) * 1000);
}

function parseNumber(text: string): number | null {
  if (/^\d{5}(\.\d+)?$/.test(text)) return fromSerialDay(Number(text)).getTime();
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return Number(text) * 1000;
  return /^\d{12,13}$/.test(text) ? Number(text) : null;
}

/** ISO 8601 in UTC, or null. Unlike `Date.parse` it never rolls an impossible date over or uses the local zone. */
export function parseDate(value: string, order: DateOrder): string | null {
  if (value.length > 80) return null;
  const text = value
    .toLowerCase()
    .replace(/\(.*\)/, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(WEEKDAY, "")
    .replace(/^((?:19|20)\d{6})t?(\d\d)(\d\d)(\d\d)(?=z?$)/, "$1 $2:$3:$4");
  const clock = TIME.exec(text);
  const time = clock ? parseTime(clock) : 0;
  const rest = clock ? `${text.slice(0, clock.index)} ${text.slice(clock.index + clock[0].length)}` : text;
  const day = parseDay(rest.trim(), order) ?? (clock ? null : parseNumber(text));
  return day === null || time === null ? null : new Date(day + time).toISOString();
}

/** Which orders of day and month a value allows: "either" is two different dates; null is no evidence. */
export function orderShownBy(value: string): DateOrder | "either" | null {
  if (!/^\D*\d{1,2}\s*[-/. ]\s*\d{1,2}\s*[-/. ]/.test(value)) return null;
  const [monthFirst, dayFirst] = [parseDate(value, "mdy"), parseDate(value, "dmy")];
  if (monthFirst === dayFirst) return null;
  if (monthFirst && dayFirst) return "either";
  return monthFirst ? "mdy" : "dmy";
}

/** Outlook writes the years 1601 and 4501 for "no date". */
export function toIsoDate(date: Date | null | undefined): string | null {
  const days = (date?.getTime() ?? NaN) / DAY_MILLISECONDS;
  return date && days > -25_567 && days < 365 * 1000 ? date.toISOString() : null;
}
