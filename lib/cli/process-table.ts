import { readFileSync } from "node:fs";

interface ProcessEntry {
  /** Empty where the system does not tell. */
  name: string;
  parent?: number;
}

/** The live process with this id, if there is one. A zombie is not live. */
export function readProcess(pid: number): ProcessEntry | undefined {
  try {
    if (process.platform === "linux") {
      const [, name, state, parent] = /\((.*)\) (\S) (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, "utf8"))!;
      return state === "Z" ? undefined : { name, parent: Number(parent) };
    }
    process.kill(pid, 0);
    return { name: "" };
  } catch {
    return undefined;
  }
}
