import { readFileSync } from "node:fs";
import { listDescendants } from "@/e2e/operations/processes";

const KINDS = { web: /web/, imports: /\(imports\)/, counts: /\(counts\)/, postgres: /postgres/ };

export type PeakBytes = Record<keyof typeof KINDS, number>;

function readPeakBytes(pid: number): number {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** The kernel's high-water mark of the largest process of each kind below the launcher. Linux only. */
export function readPeakMemory(launcherPid: number): PeakBytes {
  const peaks: PeakBytes = { web: 0, imports: 0, counts: 0, postgres: 0 };
  for (const { pid, title } of listDescendants(launcherPid)) {
    const kind = (Object.keys(KINDS) as (keyof PeakBytes)[]).findLast((each) => KINDS[each].test(title));
    if (kind) peaks[kind] = Math.max(peaks[kind], readPeakBytes(pid));
  }
  return peaks;
}
