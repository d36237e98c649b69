import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { startThread } from "@/lib/threads";
import { type BlockSource, extractBlock } from "@/lib/server/features/extract-block";

/** Two keep up with the one thread that reads. */
const THREADS = availableParallelism() > 3 ? 2 : 1;
const REQUESTS_WITHOUT_THREAD = 20;

class FeatureThread {
  private readonly worker: Worker = startThread("import-features");
  private readonly waiting: { resolve: (block: Uint8Array) => void; reject: (error: Error) => void }[] = [];
  private failure: Error | null = null;

  constructor() {
    this.worker.on("message", (block: Uint8Array) => this.waiting.shift()?.resolve(block));
    this.worker.on("error", (error) => this.fail(error));
    this.worker.on("exit", () => this.fail(new Error("The thread that extracts features has ended.")));
  }

  extract(source: BlockSource): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.push({ resolve, reject });
      this.worker.postMessage(source);
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}

/** Extracts features beside the thread that reads. A small import starts no thread. */
export class FeaturePool {
  private readonly threads: FeatureThread[] = [];
  private requests = 0;

  async extract(source: BlockSource): Promise<Uint8Array> {
    if (this.requests++ < REQUESTS_WITHOUT_THREAD) return extractBlock(source);
    return (this.threads[this.requests % THREADS] ??= new FeatureThread()).extract(source);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}
