import type { StratifierName } from "../settings";
import { powersBelow } from "./candidates";

export interface Workload {
  stratifier: StratifierName;
  size: number;
  pilotSize: number;
  strata: number;
  minPilotSize: number;
  epsilon: number;
}

/** Rates from bench/paper/stratifiers.ts, rounded down. They are constants so that every machine refuses alike. */
const PROGRAMME_STEPS_A_SECOND = 5e7;
const SEARCH_STEPS_A_SECOND = 1e8;
const POLYGONS_A_SECOND = 5e6;
const TYPICAL_CAPS = 6;

function choose(count: number, chosen: number): number {
  let ways = 1;
  for (let step = 1; step <= chosen; step++) ways *= (count - chosen + step) / step;
  return ways;
}

/** Roughly how long a stratifier would take, from the sizes alone. */
export function forecastSeconds(workload: Workload): number {
  const { stratifier, size, pilotSize, minPilotSize, epsilon } = workload;
  const strata = Math.min(workload.strata, Math.floor(pilotSize / minPilotSize));
  if (strata < 2) return 0;
  const gapSize = size / pilotSize;
  const offsets = powersBelow(gapSize, epsilon).length;
  const partitions = choose(pilotSize - strata * minPilotSize + strata - 1, strata - 1);
  const programmeSteps = ((strata - 2) * Math.min(gapSize, 2 * offsets + 1) * pilotSize * pilotSize) / 2;
  switch (stratifier) {
    case "logbdr":
      return (partitions * Math.min(gapSize, offsets + 2) ** (strata - 1)) / SEARCH_STEPS_A_SECOND;
    case "dirsol":
      return partitions / POLYGONS_A_SECOND;
    case "dynpgm":
      return (TYPICAL_CAPS * programmeSteps) / PROGRAMME_STEPS_A_SECOND;
    case "dynpgmp":
      return programmeSteps / PROGRAMME_STEPS_A_SECOND;
    default:
      return 0;
  }
}
