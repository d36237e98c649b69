import { formatBytes, formatInteger } from "@/lib/text/format";
import type { ScoringFigures } from "./measure-scoring";
import type { SizeFigures } from "./measure-size";

const GB = 1024 ** 3;

type Format = (value: number) => string;
type Target = { atMost: number } | { atLeast: number };
type Row = [what: string, read: (figures: SizeFigures) => number, format: Format, target?: Target];

const seconds: Format = (value) => (value < 1 ? `${Math.round(1000 * value)} ms` : `${value.toFixed(1)} s`);
const times: Format = (value) => `${value.toFixed(1)}×`;

// prettier-ignore
const ROWS: Row[] = [
  ["A document as a line of JSON, mean", ({ collection }) => collection.bytes / collection.size, formatBytes],
  ["Distinct words", ({ collection }) => collection.vocabulary, formatInteger],
  ["Upload", (run) => run.uploadSeconds, seconds],
  ["Import with features", (run) => run.importSeconds, seconds],
  ["Import, documents a second", (run) => run.collection.size / run.importSeconds, formatInteger, { atLeast: 5000 }],
  ["Bare `COPY`", (run) => run.copySeconds, seconds],
  ["Import over bare `COPY`", (run) => run.importSeconds / run.copySeconds, times, { atMost: 4 }],
  ["Bare `COPY`, compression off", (run) => run.rawCopySeconds, seconds],
  ["Import over bare `COPY`, compression off", (run) => run.importSeconds / run.rawCopySeconds, times, { atMost: 4 }],
  ["Start a count and draw its first round", ({ count }) => count.startSeconds, seconds],
  ["The same, with no features loaded ahead", ({ count }) => count.coldStartSeconds, seconds],
  ["Retrain, rescore and draw, slowest later round", ({ count }) => count.slowestLaterRoundSeconds, seconds, { atMost: 3 }],
  ["Rows added by a count of 600 reviews", ({ count }) => count.rowsAdded, formatInteger],
  ["Count page, slowest of 20", ({ count }) => count.pageSeconds, seconds, { atMost: 0.3 }],
  ["A decision shows on it, slowest of 10", ({ count }) => count.liveSeconds, seconds, { atMost: 1 }],
  ["50 reviewers during an import: decisions timed", ({ reviewers }) => reviewers.decisions, formatInteger],
  ["Decide and get the next, median", ({ reviewers }) => reviewers.medianSeconds, seconds],
  ["Decide and get the next, 95th percentile", ({ reviewers }) => reviewers.p95Seconds, seconds, { atMost: 0.1 }],
  ["Decide and get the next, slowest", ({ reviewers }) => reviewers.slowestSeconds, seconds],
  ["The import meanwhile, documents a second", ({ reviewers }) => reviewers.importRate, formatInteger],
  ["Turns at which a reviewer had no document", ({ reviewers }) => reviewers.waits, formatInteger, { atMost: 0 }],
  ["The search index is complete, after the import", ({ index }) => index.seconds, seconds],
  ["The search index on disk", ({ index }) => index.bytes, formatBytes],
  ["Search, first page for a common word", ({ search }) => search.commonWordSeconds, seconds],
  ["Search for an absent word, slowest of 5", ({ search }) => search.absentWordSeconds, seconds, { atMost: 1 }],
  ["Hits and unique hits of ten terms", ({ search }) => search.tenTermsSeconds, seconds],
  ["Hits of a phrase and a w/5", ({ search }) => search.phraseSeconds, seconds],
  ["Size a scope by custodian", ({ search }) => search.scopeSeconds, seconds],
  ["Peak memory, web", ({ memory }) => memory.web, formatBytes, { atMost: 2 * GB }],
  ["Peak memory, worker for imports", ({ memory }) => memory.imports, formatBytes, { atMost: 2 * GB }],
  ["Peak memory, worker for counts", ({ memory }) => memory.counts, formatBytes, { atMost: 2 * GB }],
  ["Peak memory, a PostgreSQL process", ({ memory }) => memory.postgres, formatBytes, { atMost: 2 * GB }],
];

const GROWTH: [what: string, read: Row[1]][] = [
  ["import", (run) => run.importSeconds],
  ["start of a count", ({ count }) => count.startSeconds],
  ["slowest later round", ({ count }) => count.slowestLaterRoundSeconds],
];

function judge(value: number, format: Format, target?: Target): string[] {
  if (!target) return ["", ""];
  return "atMost" in target
    ? [`at most ${format(target.atMost)}`, value <= target.atMost ? "met" : "**missed**"]
    : [`at least ${format(target.atLeast)}`, value >= target.atLeast ? "met" : "**missed**"];
}

function markdown(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Targets are judged at the largest size. */
export function describeFigures(runs: SizeFigures[], scoring: ScoringFigures): string {
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const bySize = markdown(
    ["What", ...runs.map(({ collection }) => formatInteger(collection.size)), "Target", "Result"],
    ROWS.map(([what, read, format, target]) => [
      what,
      ...runs.map((run) => format(read(run))),
      ...judge(read(last), format, target),
    ]),
  );
  const row = (what: string, value: number, format: Format, target?: Target): string[] => [
    what,
    format(value),
    ...judge(value, format, target),
  ];
  const growth = last.collection.size / first.collection.size;
  const overall = markdown(
    ["What", "Measured", "Target", "Result"],
    [
      row("Scoring from raw text, documents a second", scoring.tallymark, formatInteger),
      row("natural's `BayesClassifier`, documents a second", scoring.natural, formatInteger),
      row("Scoring over `BayesClassifier`", scoring.tallymark / scoring.natural, times, { atLeast: 30 }),
      ...(growth > 1 ? GROWTH : []).map(([what, read]) =>
        row(`Time for ${times(growth)} the documents: ${what}`, read(last) / read(first), times, {
          atMost: 1.2 * growth,
        }),
      ),
    ],
  );
  return `${bySize}\n\n${overall}`;
}
