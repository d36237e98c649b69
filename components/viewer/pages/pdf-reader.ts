import { VIEW_LIMITS } from "@/lib/views/limits";
import type { PdfReply, PdfRequest, PdfTasks } from "../pdf/messages";

/** One document's worker. It is ended when it stops answering, which costs no other document anything. */
export class PdfReader {
  private readonly worker = new Worker("/api/viewer/pdf-worker.js", { type: "module" });
  private readonly waiting = new Map<number, (reply: PdfReply) => void>();
  private requests = 0;
  private endedBecause: string | null = null;

  constructor() {
    // The library posts messages of its own, which match no request.
    this.worker.onmessage = ({ data }: MessageEvent<PdfReply>) => this.waiting.get(data.request)?.(data);
    this.worker.onerror = () => this.close("The PDF reader did not start, or crashed.");
  }

  get isClosed(): boolean {
    return this.endedBecause !== null;
  }

  ask<Task extends keyof PdfTasks>(
    task: Task,
    input: Parameters<PdfTasks[Task]>[0],
  ): Promise<Awaited<ReturnType<PdfTasks[Task]>>> {
    return new Promise((resolve, reject) => {
      if (this.endedBecause) return reject(new Error(this.endedBecause));
      const request = ++this.requests;
      const timer = setTimeout(
        () => this.close(`Drawing it took over ${VIEW_LIMITS.seconds} seconds.`),
        VIEW_LIMITS.seconds * 1000,
      );
      this.waiting.set(request, (reply) => {
        clearTimeout(timer);
        this.waiting.delete(request);
        if ("reason" in reply) reject(new Error(reply.reason));
        else resolve(reply.result as Awaited<ReturnType<PdfTasks[Task]>>);
      });
      this.worker.postMessage({ request, task, input } satisfies PdfRequest);
    });
  }

  close(reason = "It was closed."): void {
    this.endedBecause ??= reason;
    this.worker.terminate();
    for (const [request, answer] of this.waiting) answer({ request, reason });
  }
}
