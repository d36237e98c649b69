/** The flags of `simulate` for reviewers' errors and checks. */
import { InvalidArgumentError, Option } from "commander";

import { type ErrorRates, supportsChecks } from "@/lib/sampling/checks";
import type { Plan } from "@/lib/sampling/design";
import { PlanError } from "@/lib/sampling/plan-error";

export interface CheckFlags extends Partial<ErrorRates> {
  checks?: number;
}

export const CHECK_OPTIONS: Option[] = [
  new Option(
    "--miss-rate <share>",
    "the share of relevant documents that reviewers miss, such as 0.1",
  ).argParser(parseRate),
  new Option(
    "--false-rate <share>",
    "the share of other documents that they call relevant, such as 0.02",
  ).argParser(parseRate),
  new Option("--checks <number>", "checks by a faultless checker, which correct each run's result").argParser(
    parseChecks,
  ),
];

/** Throws PlanError, before any document is read. */
export function refuseUncheckable(plan: Plan, { checks }: CheckFlags): void {
  if (!checks || supportsChecks(plan)) return;
  throw new PlanError(
    `${plan.method} gives its draws no weights, so checks cannot correct it. Leave out --checks, or use a method that has an interval.`,
  );
}

export function parseRate(text: string): number {
  const digits = text.replace(/%$/, "");
  const value = digits.trim() === "" ? NaN : Number(digits) / (digits === text ? 1 : 100);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, such as 0.1, or a percentage, such as 10%.");
}

function parseChecks(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InvalidArgumentError("Give a whole number of checks, such as 150, or 0 for none.");
}
