import { formatInteger, formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import {
  tabulateChecks,
  tabulateCount,
  tabulateDecisions,
  tabulateDraws,
  tabulateRound,
} from "../bundle/tables";
import { hashPopulation } from "@/lib/record/chain";
import { capitalize, type Evidence, type Finding, nameDraw } from "./check";
import { findDifference } from "./find-difference";

function compare(found: unknown, expected: unknown, path: string, subject: string): string[] {
  const difference = findDifference(found, expected);
  if (!difference) return [];
  return [
    `${subject} was altered: ${difference.field} is ${difference.found} in ${path}, but ${difference.expected} in the audit log.`,
  ];
}

/** Matches rows by id, so that one missing row is not taken for a change in all that follow. */
function compareRows(
  found: unknown[],
  expected: object[],
  path: string,
  nameRow: (at: number) => string,
): string[] {
  const idOf = (row: unknown): unknown => (row as { id?: unknown } | null)?.id;
  const rows = new Map(found.map((row) => [idOf(row), row]));
  const logged = new Set(expected.map(idOf));
  return [
    ...expected.flatMap((row, at) =>
      rows.has(idOf(row))
        ? compare(rows.get(idOf(row)), row, path, nameRow(at))
        : [`${nameRow(at)} is in the audit log, but missing from ${path}.`],
    ),
    ...found.flatMap((row, at) =>
      logged.has(idOf(row)) && rows.get(idOf(row)) === row
        ? []
        : [`Line ${at + 1} of ${path} has no event of its own in the audit log.`],
    ),
  ];
}

export function checkTables(evidence: Evidence): Finding {
  const { bundle, history, population, events } = evidence;
  const { draws, decisions, rounds } = history;
  const checks = tabulateChecks(events, history, (index) => population[index]);
  const problems = [
    ...(checks
      ? compareRows(bundle.readLines(PATHS.checks), checks, PATHS.checks, (at) => `Check ${at + 1}`)
      : []),
    ...compareRows(
      bundle.readLines(PATHS.decisions),
      tabulateDecisions(history),
      PATHS.decisions,
      (at) => `The decision on ${nameDraw(evidence, decisions[at].draw)}`,
    ),
    ...compareRows(
      bundle.readLines(PATHS.draws),
      tabulateDraws(history, (index) => population[index]),
      PATHS.draws,
      (at) => capitalize(nameDraw(evidence, draws[at])),
    ),
    ...rounds.flatMap((round) => {
      const path = PATHS.strata(round.number);
      return compare(bundle.readJson(path), tabulateRound(round), path, `Round ${round.number}`);
    }),
    ...compare(bundle.readJson(PATHS.count), tabulateCount(history), PATHS.count, "The count's summary"),
  ];
  return {
    problems,
    confirmed: `The lists of strata, ${formatQuantity(draws.length, "draw")} and ${formatQuantity(decisions.length, "decision")} say what the audit log says.`,
  };
}

export function checkPopulation({ history, population }: Evidence): Finding {
  const { populationSize, populationHash } = history.started.data;
  const problems = [
    population.length !== populationSize &&
      `The population has ${formatQuantity(population.length, "id")}, but the count began with ${formatInteger(populationSize)}.`,
    hashPopulation(population) !== populationHash &&
      "The population's ids were altered: they do not have the hash that was logged at the start.",
    new Set(population).size !== population.length && "An id appears more than once in the population.",
  ].filter((problem) => problem !== false);
  return {
    problems,
    confirmed: `Its ${formatQuantity(populationSize, "id")} are distinct, and have the hash that was logged before the first draw.`,
  };
}
