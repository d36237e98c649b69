/**
 * The dynamic programme of DynPgm and DynPgmP. It fills the paper's table exactly, but skips a whole gap of the
 * pilot when a lower bound shows that no boundary in it can beat the best one found so far.
 */
import type { Candidates } from "./candidates";
import { type Allocation, type Boundaries, indexPilot, type StratificationProblem } from "./problem";

export interface Programme {
  problem: StratificationProblem;
  candidates: Candidates;
  strata: number;
  allocation: Allocation;
  /** The most load that one stratum may have. */
  cap: number;
}

export interface Solution {
  boundaries: Boundaries;
  variance: number;
  /** The greatest load of one stratum anywhere in the table: any cap from here up gives the same table. */
  heaviest: number;
}

/** For each candidate, the best design that ends there with a given number of strata. */
interface Column {
  /** The sum of N s (the paper's auxiliary sum), or of N s² under proportional allocation; Infinity if none. */
  loads: Float64Array;
  /** The sum of N s². */
  corrections: Float64Array;
  /** The candidate at which the last stratum starts. */
  starts: Int32Array;
  heaviest: number;
}

/** The reachable candidates of one gap, with a line that lies under their loads. */
interface Block {
  gap: number;
  first: number;
  last: number;
  slope: number;
  greatestCorrection: number;
}

function createColumn(length: number): Column {
  const loads = new Float64Array(length).fill(Infinity);
  return { loads, corrections: new Float64Array(length), starts: new Int32Array(length), heaviest: 0 };
}

function findBlocks({ ranks, gaps }: Candidates, { loads, corrections }: Column): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < ranks.length; at++) {
    if (loads[at] === Infinity) continue;
    const block = blocks.at(-1);
    if (block?.gap !== gaps[at]) {
      blocks.push({ gap: gaps[at], first: at, last: at, slope: 0, greatestCorrection: corrections[at] });
      continue;
    }
    const slope = (loads[at] - loads[block.first]) / (ranks[at] - ranks[block.first]);
    block.slope = block.last === block.first ? slope : Math.min(block.slope, slope);
    block.greatestCorrection = Math.max(block.greatestCorrection, corrections[at]);
    block.last = at;
  }
  return blocks;
}

function toVariance({ problem, allocation }: Programme, load: number, correction: number): number {
  const { size, sampleSize } = problem;
  return allocation === "neyman"
    ? (load * load) / sampleSize - correction
    : (load * (size - sampleSize)) / sampleSize;
}

/** Adds one stratum to the designs of a column, for the candidates from `firstEnd` on. */
function addStratum(programme: Programme, previous: Column, firstEnd: number): Column {
  const { problem, candidates, allocation, cap } = programme;
  const { ranks, gaps } = candidates;
  const { loads, corrections } = previous;
  const runVariance = indexPilot(problem);
  const blocks = findBlocks(candidates, previous);
  const column = createColumn(ranks.length);
  const variances = new Float64Array(blocks.length);
  const unitLoads = new Float64Array(blocks.length);
  let usable = 0;
  let favourite = 0;

  for (let end = firstEnd; end < ranks.length; end++) {
    if (end === firstEnd || gaps[end] !== gaps[end - 1]) {
      while (usable < blocks.length && gaps[end] - blocks[usable].gap >= problem.minPilotSize) usable++;
      for (let at = 0; at < usable; at++) {
        variances[at] = runVariance(blocks[at].gap, gaps[end]);
        unitLoads[at] = allocation === "neyman" ? Math.sqrt(variances[at]) : variances[at];
      }
    }
    let least = Infinity;
    let lastLoad = 0;
    // The block that won for the last candidate goes first: it usually wins again, and rules out the others.
    const opener = favourite;
    for (let turn = 0; turn < usable; turn++) {
      const at = turn === 0 ? opener : turn === opener ? 0 : turn;
      const { first, last, slope, greatestCorrection } = blocks[at];
      const unitLoad = unitLoads[at];
      const most = ranks[end] - ranks[first];
      const span = ranks[last] - ranks[first];
      if ((most - span) * unitLoad > cap) continue;
      const leastLoad = loads[first] + most * unitLoad + (slope < unitLoad ? (slope - unitLoad) * span : 0);
      const mostCorrection = greatestCorrection + most * variances[at];
      if (toVariance(programme, leastLoad > 0 ? leastLoad : 0, mostCorrection) >= least) continue;

      for (let start = first; start <= last; start++) {
        const members = ranks[end] - ranks[start];
        if (members < problem.minStratumSize) break;
        if (members * unitLoad > cap || loads[start] === Infinity) continue;
        const load = loads[start] + members * unitLoad;
        const correction = corrections[start] + members * variances[at];
        const variance = toVariance(programme, load, correction);
        if (variance >= least) continue;
        least = variance;
        favourite = at;
        lastLoad = members * unitLoad;
        column.loads[end] = load;
        column.corrections[end] = correction;
        column.starts[end] = start;
      }
    }
    column.heaviest = Math.max(column.heaviest, lastLoad);
  }
  return column;
}

/** Null when no design keeps under the cap. */
export function solveProgramme(programme: Programme): Solution | null {
  const { ranks } = programme.candidates;
  const last = ranks.length - 1;
  let column = createColumn(ranks.length);
  column.loads[0] = 0;
  const columns: Column[] = [];
  for (let stratum = 1; stratum <= programme.strata; stratum++) {
    column = addStratum(programme, column, stratum === programme.strata ? last : 1);
    columns.push(column);
  }
  if (column.loads[last] === Infinity) return null;

  const boundaries: Boundaries = [];
  let end = last;
  for (const { starts } of columns.toReversed()) {
    boundaries.unshift(ranks[end]);
    end = starts[end];
  }
  return {
    boundaries,
    variance: toVariance(programme, column.loads[last], column.corrections[last]),
    heaviest: Math.max(...columns.map(({ heaviest }) => heaviest)),
  };
}
