import { sum } from "@/lib/sampling/allocate-sample";
import { PRODUCED, type ValidationResult } from "@/lib/sampling/validation";
import type { CellValue } from "../csv";
import type { Subject } from "../model/subject";
import { findPile, namePile } from "../model/validation/study-validation";
import type { Table } from "./tables";

interface Term {
  cell: string;
  /** From `round` to `relevant`. */
  parts: CellValue[];
  contribution: number;
  /** In a validation, unless it belongs to no one pile, or to neither side. */
  pile?: number;
  produced?: boolean;
}

const HEADER = [
  "cell",
  "round",
  "stratum",
  "weight",
  "size",
  "sampled",
  "relevant",
  "contribution",
  "simulated",
];
const MOVED = "moved to what is certain";
/** Less than this is only the rounding of sums. */
const ROUNDING = 1e-6;

function amount(cell: string, contribution: number, pile?: number): Term {
  return { cell, parts: [null, null, contribution, 1, 1, 1], contribution, pile };
}

function listSampled({ asCalled, history }: Subject): Term[] {
  return asCalled!.cells.map(({ round, stratum, weight, size, sampled, relevant, contribution }) => ({
    cell: `round ${round} stratum ${stratum + 1}`,
    parts: [round, stratum + 1, weight, size, sampled, relevant],
    contribution,
    pile: findPile(history, { round, stratum }),
  }));
}

/** A check that agrees adds nothing, and would only lengthen the sheet. */
function listCorrections({ checks, history }: Subject): Term[] {
  const draws = new Map(history.draws.map((draw) => [draw.index, draw]));
  return ((checks?.isApplied && checks.estimate?.terms) || [])
    .filter(({ contribution }) => contribution !== 0)
    .map(({ index, contribution }) => {
      const draw = draws.get(index)!;
      return amount(`check of draw ${draw.number}`, contribution, findPile(history, draw));
    });
}

function listCountTerms(subject: Subject): Term[] {
  const { asCalled, checks } = subject;
  const adjustment = (checks?.isApplied && checks.estimate?.adjustment) || 0;
  return [
    amount("known", asCalled!.known),
    ...listSampled(subject),
    ...listCorrections(subject),
    ...(adjustment === 0 ? [] : [amount(MOVED, adjustment)]),
  ];
}

/** Each pile's rows add up to its relevant documents, each side's to the found or the missed, and all to the total. */
function listValidationTerms(subject: Subject, result: ValidationResult): Term[] {
  const add = (terms: Term[]): number => sum(terms.map(({ contribution }) => contribution));
  const settle = (terms: Term[], total: number, place: Partial<Term>): Term[] =>
    Math.abs(total - add(terms)) < ROUNDING
      ? terms
      : [...terms, { ...amount(MOVED, total - add(terms)), ...place }];
  const [sampled, corrections] = [listSampled(subject), listCorrections(subject)];
  const [produced, ...withheld] = result.piles.map(({ relevant }, pile) => {
    const own = (terms: Term[]): Term[] => terms.filter((term) => term.pile === pile);
    const known = (result.asCalled ?? result).piles[pile].relevant.estimate - add(own(sampled));
    const terms = [
      amount("known", Math.abs(known) < ROUNDING ? 0 : known, pile),
      ...own(sampled),
      ...own(corrections),
    ];
    return settle(terms, relevant.estimate, { pile }).map((term) => ({
      ...term,
      produced: pile === PRODUCED,
    }));
  });
  const missed = settle(withheld.flat(), result.missed.estimate, { produced: false });
  return settle([...produced, ...missed], result.relevant.estimate, {});
}

/**
 * The estimate is the sum, over all rows, of weight × size × relevant / sampled. The known part fits that
 * form as a fully reviewed cell of one document whose weight is its amount, and so it adds no variance.
 * So does a check, whose weight is what it adds to the estimate or takes from it.
 */
export function tabulateCells(subject: Subject): Table {
  const { asCalled, validation, history, simulated } = subject;
  const header = validation ? [...HEADER, "pile", "produced"] : HEADER;
  if (!asCalled) return { header, rows: [] };
  const terms = validation?.result
    ? listValidationTerms(subject, validation.result)
    : listCountTerms(subject);
  const rows = terms.map(({ cell, parts, contribution, pile, produced }) => [
    ...[cell, ...parts, contribution, simulated > 0],
    ...(validation ? [pile === undefined ? null : namePile(history, pile), produced] : []),
  ]);
  return { header, rows };
}
