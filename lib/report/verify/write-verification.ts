import { describeFinding } from "@/lib/text/finding";
import { formatQuantity } from "@/lib/text/format";
import { describeValidation, describeVerdict, VERDICT_LABELS } from "@/lib/text/validation";
import { writeShare } from "../model/validation/wording";
import { writeFigures } from "../model/wording";
import type { CheckResult, Verification } from "./verify-bundle";

const WIDTH = 100;
const MOST_MESSAGES = 6;
const MARKS = { passed: "ok", failed: "FAILED", not_checked: "not checked" };

const TITLES: Record<string, string> = {
  fingerprint: "Fingerprint",
  files: "Files",
  contents: "Contents",
  chain: "Audit log",
  order: "Order of events",
  tables: "Tables",
  population: "Population",
  seed: "Seed",
  strata: "Strata",
  design: "Design",
  draws: "Draws",
  completion: "Completion",
  result: "Estimate",
  checks: "Checks",
  piles: "Piles",
  measures: "Measures",
  earlier: "Earlier counts",
  sources: "Sources",
  documents: "Documents",
};

const LIMITS =
  "No bundle can show that the reviewers' calls are right, that the population is the whole collection, or when " +
  "the events took place. Names, notes, sources and other counts are covered by the fingerprint alone.";

/** A bundle's text must not steer the terminal, or forge a line of this output. */
function wrap(label: string, text: string, indent: number): string {
  const lines = [label.padEnd(Math.max(0, indent - 1))];
  for (const word of text.replace(/[\p{Control}\p{Bidi_Control}\s]+/gu, " ").split(" ")) {
    const last = lines.at(-1)!;
    if (last.length >= indent && last.length + 1 + word.length > WIDTH)
      lines.push(`${" ".repeat(indent)}${word}`);
    else lines[lines.length - 1] = last || indent > 0 ? `${last} ${word}` : word;
  }
  return lines.join("\n");
}

function writeCheck({ id, status, messages }: CheckResult): string {
  const more = messages.length - MOST_MESSAGES;
  const shown =
    more > 0 ? [...messages.slice(0, MOST_MESSAGES), `And ${more} more; --json lists them all.`] : messages;
  return shown
    .map((message, at) =>
      at === 0 ? wrap(MARKS[status], `${TITLES[id]}. ${message}`, 13) : wrap("", message, 13),
    )
    .join("\n");
}

/** A verified bundle is a true record, which is not to say that the count was left alone. */
function writeNotes({ notes }: Verification): string {
  return notes.map(({ text, matters }) => wrap(matters ? "NOTE" : "note", text, 13)).join("\n");
}

function stateResult(count: NonNullable<Verification["count"]>): (string | null | false)[] {
  const { validation, total, confidence, beforeChecks, populationSize } = count;
  if (validation) {
    const verdict = describeVerdict(validation);
    const { asCalled, ifUnreviewableRelevant: otherWay } = validation;
    return [
      `VERIFIED: ${describeValidation(validation, confidence).sentence}.`,
      verdict && `${verdict.label}. ${verdict.reason}`,
      !!asCalled?.recall &&
        `It is corrected by checks. Before them, recall was ${writeShare(asCalled.recall)}.`,
      !!otherWay?.recall &&
        `With “cannot review” taken as relevant, recall would be ${writeShare(otherWay.recall)}${otherWay.verdict && otherWay.verdict !== validation.verdict ? `, and the verdict “${VERDICT_LABELS[otherWay.verdict]}”` : ""}.`,
    ];
  }
  const own = describeFinding({ ...count, result: count.result! });
  const sentence = `${own.claim} (${count.result!.interval === "none" ? "no interval" : own.interval}).`;
  const combined = total && describeFinding({ ...total, result: total, confidence });
  return [
    combined
      ? `VERIFIED: ${combined.claim} (${combined.interval}), in ${total.counts} counts together.\nIn this count alone: ${sentence}`
      : `VERIFIED: ${sentence}`,
    beforeChecks &&
      `It is corrected by checks. Before them, it was ${writeFigures(beforeChecks, populationSize)}.`,
  ];
}

function writeVerdict({ verdict, checks, count, notes }: Verification): string {
  const failed = checks.filter(({ status }) => status === "failed").length;
  if (verdict === "failed")
    return `NOT VERIFIED: ${formatQuantity(failed, "check")} failed. Do not rely on this bundle.`;
  if (!count?.result)
    return "INCOMPLETE: nothing is wrong with what could be checked, but only a final count can be verified.";
  if (verdict === "incomplete")
    return "INCOMPLETE: the count holds, but it could not be checked against the documents. The line on them says why.";
  const marked = notes.filter(({ matters }) => matters).length;
  return [
    ...stateResult(count),
    marked > 0 && `Read it with the ${marked === 1 ? "line" : `${marked} lines`} marked NOTE above.`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function writeVerification(verification: Verification): string {
  const { count, edition, formatVersion, fingerprint, checks } = verification;
  const head = [
    count && wrap("Question", count.question, 13),
    count &&
      wrap("Count", `${count.id}, ${count.status}, by ${count.method} version ${count.methodVersion}`, 13),
    !!count?.continues.length && wrap("Continues", count.continues.join(", "), 13),
    wrap("Bundle", `${edition} edition, format version ${formatVersion}`, 13),
    wrap("Fingerprint", fingerprint, 13),
  ];
  const simulated = count?.simulatedDecisions
    ? `\nSIMULATED: a program, not a person, made ${formatQuantity(count.simulatedDecisions, "decision")} of this count${count.continues.length > 0 ? " or of those before it" : ""}.`
    : "";
  const parts = [
    head.filter(Boolean).join("\n"),
    checks.map(writeCheck).join("\n"),
    writeNotes(verification),
    wrap(
      "",
      count?.validation
        ? `${LIMITS} Nor can it show that the produced pile is what was handed over.`
        : LIMITS,
      0,
    ),
    writeVerdict(verification) + simulated,
  ];
  return parts.filter(Boolean).join("\n\n");
}
