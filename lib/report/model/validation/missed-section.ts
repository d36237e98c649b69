import type { Figure } from "@/lib/sampling/checks";
import { PRODUCED, type ValidationResult } from "@/lib/sampling/validation";
import { formatInteger, formatPercent } from "@/lib/text/format";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { formatShares, MEASURE_WORDS } from "@/lib/text/validation";
import { drawMissed } from "../charts/missed-chart";
import type { Block, Content, Row, Section } from "../report";
import type { Subject } from "../subject";
import { NOTHING, paragraph, withAside, writeResult } from "../wording";
import { MEASURES } from "./finding";
import { splitMissedByScore } from "./split-missed";
import { findPile, namePile } from "./study-validation";
import { writeShareRange } from "./wording";

/** The list of drawn documents has them all. */
const MOST_LISTED = 200;

function showDocuments(figure: Figure, size: number): Content {
  const { count, interval } = writeResult(figure, size);
  return figure.lower === figure.upper ? count : withAside(count, interval);
}

function showShare(share: Figure | null): Content {
  if (!share) return NOTHING;
  const [{ estimate }, range] = [formatShares(share), writeShareRange(share)];
  return range ? withAside(estimate, range) : estimate;
}

function numeric(...headers: string[]): { header: string; width: number; numeric: true }[] {
  return headers.map((header) => ({ header, width: 1, numeric: true }));
}

function tabulateTwoByTwo({ table, relevant, confidence }: ValidationResult): Block {
  const size = table.produced.size + table.withheld.size;
  const notRelevant = {
    estimate: size - relevant.estimate,
    lower: size - relevant.upper,
    upper: size - relevant.lower,
  };
  const cells = (name: string, row: typeof table.produced): Content[] => [
    name,
    showDocuments(row.relevant, row.size),
    showDocuments(row.notRelevant, row.size),
    formatInteger(row.size),
  ];
  return {
    type: "table",
    caption: "What the review did, against what the sample shows, in documents.",
    columns: [{ header: "The review", width: 1.4 }, ...numeric("Relevant", "Not relevant", "All")],
    rows: [
      { cells: cells("Produced", table.produced) },
      { cells: cells("Withheld", table.withheld) },
      { kind: "total", cells: cells("All", { size, relevant, notRelevant }) },
    ],
    note: `Under each estimate is its ${formatPercent(confidence)} interval. Each is rounded by itself, so they may not add up exactly.`,
  };
}

function tabulateReasons({ piles, sample, missed, elusion, table, asCalled }: ValidationResult): Block {
  const withheld = piles.map((pile, at) => ({ ...pile, tally: sample[at] })).slice(PRODUCED + 1);
  const tally = (group: typeof withheld): string[] =>
    (["reviewed", "relevant", "unreviewable"] as const).map((key) =>
      formatInteger(group.reduce((sum, pile) => sum + pile.tally[key], 0)),
    );
  const rows: Row[] = withheld.map((pile) => ({
    cells: [
      pile.name,
      formatInteger(pile.size),
      ...tally([pile]),
      showDocuments(pile.relevant, pile.size),
      showShare(pile.rate),
    ],
  }));
  const { size } = table.withheld;
  const total = [
    "All withheld",
    formatInteger(size),
    ...tally(withheld),
    showDocuments(missed, size),
    showShare(elusion),
  ];
  return {
    type: "table",
    caption: `The missed documents${rows.length > 1 ? ", by the reason for withholding" : ""}.`,
    columns: [
      { header: "Pile", width: 2.2 },
      ...numeric("Documents", "Reviewed", "Called relevant", "Cannot review"),
      ...numeric("Missed", "Elusion").map((column) => ({ ...column, width: 1.6 })),
    ],
    rows: rows.length > 1 ? [...rows, { kind: "total", cells: total }] : rows,
    note:
      [
        rows.length > 1 && "Each interval holds for its row alone.",
        asCalled && "The calls are the reviewers’; the estimates are corrected by the checks.",
      ]
        .filter(Boolean)
        .join(" ") || undefined,
  };
}

function chartMissed(subject: Subject, result: ValidationResult): Block[] {
  if (result.table.withheld.size === 0) return [];
  const bands = splitMissedByScore(subject, result.missed.estimate);
  const scored =
    bands.length > 0
      ? " The scorer’s view is the one it had when each document was drawn, and those bars have no interval."
      : "";
  const caption = `Where the missed documents lie. A line is a ${formatPercent(result.confidence)} interval.${scored}`;
  return [{ type: "chart", caption, drawing: drawMissed(result, bands) }];
}

function tabulateBothWays(result: ValidationResult): Block[] {
  const { ifUnreviewableRelevant: otherWay, table } = result;
  if (!otherWay)
    return [
      paragraph(
        "No drawn document is marked “cannot review”, so no figure depends on how such a document is counted.",
      ),
    ];
  const rows = Object.entries({ "Not relevant, as in the finding": result, Relevant: otherWay }).map(
    ([label, measures]) => ({
      cells: [
        label,
        ...MEASURES.map((name) => showShare(measures[name])),
        showDocuments(measures.missed, table.withheld.size),
      ],
    }),
  );
  return [
    {
      type: "table",
      caption: "“Cannot review”, counted both ways.",
      columns: [
        { header: "Counted as", width: 1.3 },
        ...numeric(...MEASURES.map((name) => MEASURE_WORDS[name].title), "Missed"),
      ],
      rows,
    },
  ];
}

function listMissed({ history, record }: Subject): Block {
  const missed = history.draws.filter(
    (draw) =>
      findPile(history, draw) !== PRODUCED &&
      [draw.outcome, draw.resolved.check?.outcome].includes("relevant"),
  );
  if (missed.length === 0) return paragraph("No withheld document of the sample was found relevant.");
  const rows = missed.slice(0, MOST_LISTED).map((draw) => {
    const [id, title] = [record.documentIds.get(draw.index)!, record.confidential?.titles.get(draw.index)];
    const [call, check] = [OUTCOME_LABELS[draw.outcome!], draw.resolved.check?.outcome];
    return {
      cells: [
        formatInteger(draw.number),
        title ? withAside(id, title) : id,
        namePile(history, findPile(history, draw)),
        check ? withAside(call, `Check: ${OUTCOME_LABELS[check].toLowerCase()}`) : call,
      ],
    };
  });
  return {
    type: "table",
    caption: "The withheld documents that the sample found relevant.",
    columns: [
      { header: "Draw", width: 24, numeric: true },
      { header: "Document", width: 220 },
      { header: "Pile", width: 110 },
      { header: "Call", width: 80 },
    ],
    rows,
    note:
      missed.length > rows.length
        ? `These are the first ${MOST_LISTED} of ${formatInteger(missed.length)}. The list of drawn documents has them all.`
        : "These are only the ones that were drawn. The estimate also stands for those that were not.",
  };
}

export function missedSection(subject: Subject, result: ValidationResult): Section {
  const meanings = MEASURES.map((name) => MEASURE_WORDS[name]).map(
    ({ title, meaning }) => `${title} is ${meaning[0].toLowerCase()}${meaning.slice(1)}`,
  );
  return {
    id: "missed",
    title: "Found and missed",
    blocks: [
      paragraph(...meanings),
      tabulateTwoByTwo(result),
      ...(result.table.withheld.size > 0 ? [tabulateReasons(result)] : []),
      ...chartMissed(subject, result),
      ...tabulateBothWays(result),
      listMissed(subject),
    ],
  };
}
