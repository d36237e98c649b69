/**
 * Files are drawn in processes of their own, so that one that hangs or crashes its renderer holds up no request but
 * its own. A file never has more than one process, and one that has failed is not tried again for a while.
 */
import { Sandbox, threadSettings } from "@/lib/intake/files/sandbox";
import { InputError } from "@/lib/intake/problems";
import { share } from "@/lib/server/db/share-connections";
import { readStoredFile } from "@/lib/server/files/read-stored-file";
import { VIEW_LIMITS } from "@/lib/views/limits";
import type { RendererTasks } from "@/lib/views/renderer-tasks";

type Renderer = Sandbox<RendererTasks>;
type Work<Result> = (renderer: Renderer) => Promise<Result | null>;

/** What was drawn, or why nothing could be, in a whole sentence. */
export type Rendered<Result> = { result: Result } | { reason: string };

const IDLE_MILLISECONDS = 5 * 60_000;
const FAILED_MILLISECONDS = 5 * 60_000;

interface Slot {
  renderer: Renderer;
  lastFileId?: string;
  timer?: NodeJS.Timeout;
}

export class Renderers {
  private readonly idle: Slot[] = [];
  private readonly waiting: ((slot: Slot) => void)[] = [];
  private readonly queues = new Map<string, Promise<unknown>>();
  private readonly failed = new Set<string>();
  private slots = 0;

  constructor(
    private readonly settings = threadSettings("lib/views/renderer.thread.ts", VIEW_LIMITS),
    private readonly read: (fileId: string) => AsyncIterable<Uint8Array> = readStoredFile,
  ) {}

  /** Work whose `signal` has fired by its turn is not started, as when a reviewer scrolls past a page. */
  render<Result>(fileId: string, work: Work<Result>, signal?: AbortSignal): Promise<Rendered<Result>> {
    const turn = (this.queues.get(fileId) ?? Promise.resolve()).then(() =>
      this.renderNow(fileId, work, signal),
    );
    const end = turn
      .catch(() => {})
      .finally(() => this.queues.get(fileId) === end && this.queues.delete(fileId));
    this.queues.set(fileId, end);
    return turn;
  }

  private async renderNow<Result>(
    fileId: string,
    work: Work<Result>,
    signal?: AbortSignal,
  ): Promise<Rendered<Result>> {
    const failure = {
      reason: `Drawing it took over ${this.settings.seconds} seconds, or crashed the renderer.`,
    };
    if (this.failed.has(fileId)) return failure;
    const slot = await this.take(fileId);
    try {
      if (signal?.aborted) return { reason: "It was no longer wanted." };
      const result =
        (await work(slot.renderer)) ??
        (await this.send(fileId, slot.renderer).then(() => work(slot.renderer)));
      // The process that was just given the file can lack it only if it crashed, and was started again.
      if (result) return { result };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.code !== "parser_failed")
        return { reason: "It is damaged, or is written in a way that the viewer does not follow." };
    } finally {
      this.giveBack(slot, fileId);
    }
    this.failed.add(fileId);
    setTimeout(() => this.failed.delete(fileId), FAILED_MILLISECONDS).unref();
    return failure;
  }

  private async send(fileId: string, renderer: Renderer): Promise<void> {
    let offset = 0;
    for await (const bytes of this.read(fileId)) {
      await renderer.run("receive", { offset, bytes });
      offset += bytes.length;
    }
    await renderer.run("hold", { fileId, size: offset });
  }

  private take(fileId: string): Slot | Promise<Slot> {
    const [slot] = this.idle.splice(
      this.idle.findIndex(({ lastFileId }) => lastFileId === fileId),
      1,
    );
    clearTimeout(slot?.timer);
    if (slot) return slot;
    if (this.slots === VIEW_LIMITS.renderers) return new Promise((resolve) => this.waiting.push(resolve));
    this.slots++;
    return { renderer: new Sandbox<RendererTasks>(undefined, this.settings) };
  }

  private giveBack(slot: Slot, fileId: string): void {
    slot.lastFileId = fileId;
    const next = this.waiting.shift();
    if (next) return next(slot);
    this.idle.push(slot);
    slot.timer = setTimeout(() => {
      this.idle.splice(this.idle.indexOf(slot), 1);
      this.slots--;
      slot.renderer.close();
    }, IDLE_MILLISECONDS).unref();
  }
}

export function getRenderers(): Renderers {
  return share("renderers", () => new Renderers());
}
