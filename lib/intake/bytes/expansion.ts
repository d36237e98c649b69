import { pipeline, type Readable, type Transform } from "node:stream";
import { createGunzip } from "node:zlib";
import { inMegabytes, LIMITS } from "../limits";
import { InputError } from "../problems";
import { CHUNK_BYTES, type Source } from "./source";

/** What an archive, with every archive inside it, may still expand to. */
export class ExpansionBudget {
  private readonly allowed: number;
  private spent = 0;

  constructor(archiveBytes: number) {
    this.allowed = Math.max(LIMITS.expansionFloorBytes, archiveBytes * LIMITS.expansionRatio);
  }

  spend(bytes: number): void {
    if (this.spent + bytes > this.allowed) {
      throw new InputError(
        "expansion_limit",
        `The archive expands to more than ${inMegabytes(this.allowed)}, over ${LIMITS.expansionRatio} times its size. If it is genuine, unpack it and upload the files.`,
      );
    }
    this.spent += bytes;
  }
}

export function checkNesting(depth: number): void {
  if (depth <= LIMITS.nesting) return;
  throw new InputError(
    "nesting_limit",
    `It is nested more than ${LIMITS.nesting} levels deep, so what it holds was not read. Unpack it and upload the files.`,
  );
}

/** Errors of either stream surface in whoever reads the result. */
export function through(input: AsyncIterable<Buffer>, transform: Transform): Readable {
  return pipeline(input, transform, () => {});
}

export async function* gunzip(source: Source, budget: ExpansionBudget): AsyncGenerator<Buffer> {
  for await (const chunk of through(source.open(), createGunzip({ chunkSize: CHUNK_BYTES }))) {
    budget.spend(chunk.length);
    yield chunk;
  }
}
