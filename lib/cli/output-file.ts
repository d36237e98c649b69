import { statSync } from "node:fs";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  EACCES: "this user may not write there",
  ENOSPC: "the disk is full. Free some space, or name a file on another disk",
};

export function refuseToOverwrite(file: string, force = false): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error(`${file} is not a file. Name the file to write.`);
  if (existing?.size && !force) throw new Error(`${file} exists. Name another file, or add --force.`);
}

export function explainWriting(file: string, cause: unknown): unknown {
  const problem = FILE_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ""];
  return problem ? new Error(`${file} was not written: ${problem}.`, { cause }) : cause;
}
