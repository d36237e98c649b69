import { findRole, wasReviewedInView } from "@/lib/record/changed-calls";
import { findFirstCall } from "@/lib/record/first-calls";
import type { RecordedDraw } from "@/lib/record/history";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { ROLE_WORDS } from "@/lib/text/roles";
import { describeSight } from "../notes/calls";
import type { Block, Content, Row, Section } from "../report";
import type { Subject } from "../subject";
import { paragraph, quote } from "../wording";
import { listAgreement, listOverturns } from "./agreement";
import { tabulateChanges } from "./changed-calls";

function describeRoles({ history }: Subject, reviewerId: string): string {
  const own = history.decisions.filter((decision) => decision.reviewerId === reviewerId);
  const roles = [...new Set(own.flatMap((decision) => findRole(decision) ?? []))];
  return [
    roles
      .map((role, at) => (at > 0 ? `later ${ROLE_WORDS[role].name.toLowerCase()}` : ROLE_WORDS[role].name))
      .join(", "),
    own.some(({ kind }) => kind === "check") && "checker",
    !roles.includes("manager") && own.some(({ sawResults }) => sawResults) && "could see the estimate",
    own.some(({ simulated }) => simulated) && "Simulated, not a person",
  ]
    .filter(Boolean)
    .join(" · ");
}

function tabulateReviewers(subject: Subject): Block {
  const { history, reviewers, changedCalls, checks } = subject;
  const { draws } = history;
  const changed = new Set(changedCalls.map(({ draw }) => draw));
  function tallyWork(isTheirs: (reviewerId: string | undefined) => boolean): string[] {
    const firsts = draws.filter(({ resolved }) => isTheirs(resolved.first?.reviewerId));
    const standing = (kind: "second" | "ruling" | "check"): RecordedDraw[] =>
      draws.filter(({ resolved }) => isTheirs(resolved[kind]?.reviewerId));
    return [
      firsts,
      firsts.filter(({ resolved }) => resolved.first?.outcome === "relevant"),
      firsts.filter(({ resolved, outcome }) => resolved.first?.outcome !== outcome),
      [...changed].filter(({ decisions }) => isTheirs(findFirstCall(decisions)?.reviewerId)),
      standing("second"),
      standing("ruling"),
      ...(checks ? [standing("check")] : []),
    ].map(({ length }) => formatInteger(length));
  }
  const rows: Row[] = [...reviewers.values()].map(({ id, name, alias }) => {
    const asides = [describeRoles(subject, id), name !== alias && `${alias} in the shareable edition`];
    const label: Content = [
      { text: name },
      ...asides.flatMap((text) => (text ? { text, tone: "muted" as const } : [])),
    ];
    return { cells: [label, ...tallyWork((reviewerId) => reviewerId === id)] };
  });
  if (rows.length > 1) rows.push({ kind: "total", cells: ["All reviewers", ...tallyWork(Boolean)] });
  const headers = [
    "First reviews",
    "Called relevant",
    "Overturned",
    "Changed in all",
    "Second reviews",
    "Rulings",
  ];
  return {
    type: "table",
    caption: "Who reviewed, and in which role.",
    columns: [
      { header: "Reviewer", width: 3.6 },
      ...[...headers, ...(checks ? ["Checks"] : [])].map((header) => ({
        header,
        width: header === "Overturned" ? 1.25 : 1,
        numeric: true,
      })),
    ],
    rows,
    note: "“Changed in all” counts a person’s first calls that are no longer in force, whoever changed them. The other columns count calls that stand; the list of drawn documents shows every call.",
  };
}

/** Release 0.2.0 showed every document's sender and date, and its custodian unless the count was blind. */
function describeRoom({ history, validation }: Subject): string[] {
  if (validation) {
    return [
      "Reviewers got the draws in one queue with the piles interleaved. They were shown neither a document’s pile, nor the fields that define it, nor its score, nor another person’s call.",
      ...(validation.hidesIds
        ? ["The documents’ ids followed the piles, so reviewers saw neutral labels in their place."]
        : []),
      "A document’s own text, such as a production stamp, may still give its pile away.",
    ];
  }
  const { groupBy, blind, hidesStratumField } = history.started.data;
  const wasShown =
    groupBy && !hidesStratumField && ["from", "year", ...(blind ? [] : ["custodian"])].includes(groupBy);
  return [
    wasShown
      ? `Reviewers got the draws with the strata interleaved, and did not see another person’s call. They could see the field ${quote(groupBy)}, and so each document’s stratum.`
      : "Reviewers got the draws with the strata interleaved, and were shown neither a document’s score or stratum nor another person’s call.",
    ...(groupBy && !wasShown ? ["A document’s text or native file may still give its stratum away."] : []),
  ];
}

function describeBlinding(subject: Subject): string {
  const { history, calls } = subject;
  if (!history.started.data.blind) {
    return "The count was not blind: reviewers could see the running estimate and the strata’s totals.";
  }
  const isKept = calls.notRecorded === 0 && !wasReviewedInView(subject.events, history);
  return isKept
    ? "The count was blind: nobody who reviewed could see the running estimate or the strata."
    : "The running estimate and the strata were hidden from people only while their role was reviewer.";
}

export function reviewSection(subject: Subject): Section {
  const { reviewers, simulated } = subject;
  return {
    id: "review",
    title: "Reviewers",
    blocks: [
      paragraph(
        simulated > 0 &&
          `The reviews of ${formatQuantity(simulated, "document")} were simulated: a program answered from labels that came with the demonstration’s documents.`,
        ...describeRoom(subject),
        describeBlinding(subject),
        `Case managers could see the estimate, ${subject.validation ? "each document’s pile, " : ""}the strata and every call, and could review one stratum at a time.`,
        describeSight(subject),
      ),
      reviewers.size > 0 ? tabulateReviewers(subject) : paragraph("Nobody has decided a document."),
      { type: "heading", text: "Changed calls" },
      ...tabulateChanges(subject),
      { type: "heading", text: "Agreement and overturns" },
      paragraph(
        "Agreement is measured on each reviewer’s original call, whatever was changed later.",
        "A case manager rules on every disagreement. The estimate uses the ruling where there is one, and otherwise the first review.",
      ),
      { type: "facts", facts: [...listAgreement(subject), ...listOverturns(subject)] },
    ],
  };
}
