import { readFileSync } from "node:fs";
import { listFamily } from "@/e2e/operations/processes";
import type { TallymarkProcess } from "@/test/tallymark-process";

const KINDS = { web: /web/, imports: /\(imports\)/, counts: /\(counts\)/, postgres: /postgres/ };

export type PeakBytes = Record<keyof typeof KINDS, number>;

function readPeakBytes(pid: number): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** The kernel's high-water mark of the largest process of each kind. Linux only. */
export function readPeakMemory(server: TallymarkProcess): PeakBytes {
  const peaks: PeakBytes = { web: 0, imports: 0, counts: 0, postgres: 0 };
  for (const { pid, title } of listFamily(server)) {
    const kind = (Object.keys(KINDS) as (keyof PeakBytes)[]).findLast((each) => KINDS[each].test(title));
    if (kind) peaks[kind] = Math.max(peaks[kind], readPeakBytes(pid));
  }
  return peaks;
}
