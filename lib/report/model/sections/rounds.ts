import type { Cell, Round, Stratum } from "@/lib/sampling/design";
import { formatDateTime, formatInteger, formatPercent } from "@/lib/text/format";
import type { History, RecordedDraw, RecordedRound } from "@/lib/record/history";
import { drawStrata } from "../charts/strata-chart";
import type { Block, Column, Passage, Row, Section } from "../report";
import { combinesRounds, tallyDraws } from "../study";
import type { Subject } from "../subject";
import { namePile } from "../validation/study-validation";
import { formatDecimal, isolate, NOTHING, paragraph } from "../wording";

/** A chart must fit on a page, however often the count was extended. */
const MOST_CHARTED_ROUNDS = 36;

const ROLE_LABELS: Record<Round["role"], string> = {
  training: "training sample",
  uncertainty: "documents the scorer was least sure of",
  pilot: "pilot sample",
  estimation: "",
};

const COLUMNS: Column[] = [
  { header: "Stratum", width: 84 },
  ...Object.entries({
    Size: 42,
    Drawn: 30,
    Relevant: 35,
    "Not relevant": 35,
    "Cannot review": 32,
    Open: 26,
    Weight: 42,
    Contribution: 52,
  }).map(([header, width]) => ({ header, width, numeric: true })),
];

function nameStratum(
  { name, scoreBand, pile }: Stratum,
  at: number,
  count: number,
  history: History,
): string {
  if (pile !== undefined) {
    const band = name ?? (scoreBand && formatPercent(scoreBand.mean, 0));
    return [at + 1, isolate(namePile(history, pile)), band].filter(Boolean).join(" · ");
  }
  if (name !== undefined) return `${at + 1} · ${name}`;
  if (count === 1) return "All not yet drawn";
  return scoreBand ? `${at + 1} · predicted ${formatPercent(scoreBand.mean, 0)}` : String(at + 1);
}

function writeTally(draws: readonly RecordedDraw[]): string[] {
  const { drawn, relevant, notRelevant, cannotReview, open } = tallyDraws(draws);
  return [drawn, relevant, notRelevant, cannotReview, open].map(formatInteger);
}

function listStrata(
  history: History,
  round: RecordedRound,
  draws: readonly RecordedDraw[],
  cells: Cell[],
  blank: string,
): Row[] {
  const muted: Passage[] = [{ text: blank, tone: "muted" }];
  return round.strata.map((stratum, at) => {
    const cell = cells.find((each) => each.stratum === at);
    return {
      cells: [
        nameStratum(stratum, at, round.strata.length, history),
        formatInteger(stratum.size),
        ...writeTally(draws.filter((draw) => draw.stratum === at)),
        ...(cell
          ? [formatDecimal(cell.weight, cell.weight < 0.01 ? 6 : 4), formatDecimal(cell.contribution, 1)]
          : [muted, muted]),
      ],
    };
  });
}

function headRound({ number, role, event }: RecordedRound): Row {
  const parts = [`Round ${number}`, ROLE_LABELS[role], formatDateTime(event.at)];
  return { kind: "group", cells: [parts.filter(Boolean).join(" · ")] };
}

/** A cell that holds more reviews than its own round drew has pooled the rounds after it. */
function findPool(rounds: readonly RecordedRound[], cells: readonly Cell[]): RecordedRound[] {
  let left = cells.reduce((sum, { sampled }) => sum + sampled, 0);
  return rounds.filter(({ draws }, at) => {
    const isIn = at === 0 || left > 0;
    left -= draws.length;
    return isIn;
  });
}

function listRows({ history, asCalled: result, checks }: Subject): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < history.rounds.length;) {
    const first = history.rounds[at];
    const cells = result?.cells.filter(({ round }) => round === first.number) ?? [];
    // A pile that was reviewed whole has no cell, so a validation's cells cannot tell which rounds they pool.
    const isPooled = history.plan.validation ? history.plan.method === "srs" : undefined;
    const rest = history.rounds.slice(at);
    const pool = isPooled === undefined ? findPool(rest, cells) : isPooled ? rest : [first];
    at += pool.length;
    if (pool.length > 1) {
      for (const round of pool)
        rows.push(headRound(round), ...listStrata(history, round, round.draws, [], "pooled"));
      rows.push({ kind: "group", cells: [`Rounds ${first.number} to ${at}, pooled into one sample`] });
    } else {
      rows.push(headRound(first));
    }
    rows.push(
      ...listStrata(
        history,
        first,
        pool.flatMap(({ draws }) => draws),
        cells,
        NOTHING,
      ),
    );
  }
  const gap = Array<string>(COLUMNS.length - 2).fill("");
  if (result && result.known !== 0)
    rows.push({ cells: ["Known part", ...gap, formatDecimal(result.known, 1)] });
  const estimate = result ? formatDecimal(result.estimate, 1) : NOTHING;
  rows.push({ kind: "total", cells: ["Total", "", ...writeTally(history.draws), "", estimate] });
  if (!result || !checks?.isApplied || !checks.estimate) return rows;
  const corrected = checks.estimate.estimate;
  return [
    ...rows,
    { cells: ["Checks’ correction", ...gap, formatDecimal(corrected - result.estimate, 1)] },
    { kind: "total", cells: ["Corrected total", ...gap, formatDecimal(corrected, 1)] },
  ];
}

function explainKnown({ history, asCalled: result }: Subject): string | null {
  if (!result || result.known === 0) return null;
  if (result.interval === "census") return "Every document was drawn, so the whole count is known.";
  if (history.plan.validation) {
    return `The known part is the relevant documents of any pile that was reviewed whole${combinesRounds(history) ? ", and those that earlier rounds had already found, averaged over the rounds with the same weights" : ""}.`;
  }
  if (combinesRounds(history)) {
    return "The known part is the relevant documents that earlier rounds had already found, averaged over the rounds with the same weights.";
  }
  return history.rounds.some(({ selection }) => selection === "simple")
    ? "The known part is the relevant documents of the training sample, with the classifier’s own share of the count."
    : "The known part is the relevant documents found before the main sample.";
}

export function roundsSection(subject: Subject): Section {
  const { history, tally } = subject;
  const section = { id: "rounds", title: "Rounds and strata" };
  if (history.rounds.length === 0) return { ...section, blocks: [paragraph("No round has been drawn.")] };
  const isScored = history.rounds.some(({ strata }) => strata.length > 1 && strata[0].scoreBand);
  const chart: Block = {
    type: "chart",
    caption: `How ${history.rounds.length > MOST_CHARTED_ROUNDS ? `each of the first ${MOST_CHARTED_ROUNDS} rounds` : "each round"} divided the documents not yet drawn, and its sample, among the strata${isScored ? (history.plan.validation ? ". The produced pile is on the left, and within each pile scores rise from left to right" : ". Scores rise from left to right") : ""}.`,
    drawing: drawStrata(history.rounds.slice(0, MOST_CHARTED_ROUNDS)),
  };
  const notes = [
    isScored &&
      "“Predicted” is the scorer’s mean probability of relevance in the stratum; it guides the design and does not enter the estimate.",
    tally.open > 0 &&
      "While draws are open, a contribution uses only the unbroken reviewed run of its stratum’s drawn order; the table of cells gives those figures.",
  ].filter(Boolean);
  return {
    ...section,
    blocks: [
      paragraph(
        "A stratum’s contribution is its weight, times its size, times the share of its drawn documents that are relevant.",
        subject.asCalled?.known
          ? "The estimate is the sum of the contributions and the known part."
          : "The estimate is the sum of the contributions.",
        explainKnown(subject),
        !!subject.validation &&
          "That is the relevant documents of all the piles. The download cells.csv gives the same terms by pile, and so recall.",
        !!subject.checks?.isApplied && "The checks’ correction is added to that sum.",
        tally.relevant > 0 &&
          subject.asCalled?.interval !== "census" &&
          subject.asCalled?.estimate === tally.relevant &&
          "The estimate is never less than the relevant documents found; the known part takes up any difference.",
      ),
      ...(history.rounds.some(({ strata }) => strata.length > 1) ? [chart] : []),
      {
        type: "table",
        caption: "Every round and stratum.",
        columns: subject.validation
          ? [
              { header: isScored ? "Stratum · pile · predicted" : "Stratum · pile", width: 150 },
              ...COLUMNS.slice(1),
            ]
          : COLUMNS,
        rows: listRows(subject),
        note: notes.join(" ") || undefined,
      },
    ],
  };
}
