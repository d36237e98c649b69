/** Times the stratifiers on a million objects, in CPU seconds. */
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import type { StratifierName } from "@/lib/sampling/settings";
import { STRATIFIERS } from "@/lib/sampling/stratifiers";
import { forecastSeconds } from "@/lib/sampling/stratifiers/cost";
import type { StratificationProblem } from "@/lib/sampling/stratifiers/problem";

const SIZE = 1_000_000;
const DYNPGM_TARGET_SECONDS = 2;

/** The chance of relevance at a share of the way up the order. */
const SCORERS: Record<string, (share: number) => number> = {
  good: (share) => 1 / (1 + Math.exp(-25 * (share - 0.85))),
  perfect: (share) => Number(share > 0.9),
  useless: () => 0.3,
  "nothing relevant": () => 0,
};

const CASES: { stratifier: StratifierName; strata: number; pilotSize: number }[] = [
  { stratifier: "dynpgm", strata: 6, pilotSize: 500 },
  { stratifier: "dynpgmp", strata: 6, pilotSize: 500 },
  { stratifier: "dirsol", strata: 3, pilotSize: 500 },
  { stratifier: "logbdr", strata: 3, pilotSize: 500 },
  { stratifier: "ticks", strata: 6, pilotSize: 500 },
];

function buildProblem(
  chance: (share: number) => number,
  pilotSize: number,
): Omit<StratificationProblem, "strata" | "guarded"> {
  const random = createRandom(deriveSeed("paper bench", "stratifiers"), "pilot");
  const ranks = new Set<number>();
  while (ranks.size < pilotSize) ranks.add(1 + random.integer(SIZE));
  const scoreAt = (rank: number): number => chance(rank / SIZE);
  const pilot = [...ranks]
    .sort((a, b) => a - b)
    .map((rank) => ({ rank, relevant: random.uniform() < scoreAt(rank) }));
  return { size: SIZE, pilot, sampleSize: 3000, minStratumSize: 20, minPilotSize: 5, epsilon: 1, scoreAt };
}

/** Prints each stratifier's slowest case, and says whether DynPgm met its target. */
export function timeStratifiers(): boolean {
  const rows = CASES.map((each) => {
    const timings = Object.entries(SCORERS).flatMap(([scorer, chance]) =>
      [true, false].map((guarded) => {
        const problem = { ...buildProblem(chance, each.pilotSize), strata: each.strata, guarded };
        const before = process.cpuUsage();
        STRATIFIERS[each.stratifier](problem);
        const { user, system } = process.cpuUsage(before);
        return {
          seconds: Math.round((user + system) / 1e4) / 100,
          on: `${scorer}, ${guarded ? "guarded" : "unguarded"}`,
        };
      }),
    );
    const [slowest] = timings.sort((a, b) => b.seconds - a.seconds);
    const forecast = forecastSeconds({ ...each, size: SIZE, minPilotSize: 5, epsilon: 1 });
    return { ...each, ...slowest, forecast: Number(forecast.toFixed(2)) };
  });
  console.table(rows);
  return rows[0].seconds <= DYNPGM_TARGET_SECONDS;
}
