import { setImmediate } from "node:timers/promises";
import type { CatalogEntry } from "./catalog";
import type { ReadControls } from "./types";

const BREATH_MILLISECONDS = 25;

/** Reports unpacked bytes, never going back although some files are read twice. */
export class Progress {
  private readonly bytesTotal: number;
  private readonly readSoFar = new Map<CatalogEntry, number>();
  private bytesRead = 0;
  private lastBreath = performance.now();

  constructor(
    catalog: CatalogEntry[],
    private readonly controls: ReadControls,
  ) {
    this.bytesTotal = catalog.reduce(
      (sum, { source, isUnpacked }) => sum + (isUnpacked ? 0 : source.size),
      0,
    );
  }

  reach(entry: CatalogEntry, bytes: number): void {
    this.controls.signal?.throwIfAborted();
    const before = this.readSoFar.get(entry) ?? 0;
    if (bytes <= before) return;
    this.readSoFar.set(entry, bytes);
    this.add(entry.source.name, bytes - before);
  }

  add(file: string, bytes: number): void {
    this.bytesRead = Math.min(this.bytesTotal, this.bytesRead + bytes);
    this.controls.onProgress?.({ bytesRead: Math.round(this.bytesRead), bytesTotal: this.bytesTotal, file });
  }

  finish(entry: CatalogEntry): void {
    this.add(entry.source.name, entry.source.size - (this.readSoFar.get(entry) ?? 0));
    this.readSoFar.delete(entry);
  }

  complete(file: string): void {
    this.add(file, this.bytesTotal);
  }

  /** Small files are read without waiting, so timers and cancellations need a turn now and then. */
  breathe(): Promise<void> | null {
    this.controls.signal?.throwIfAborted();
    if (performance.now() - this.lastBreath < BREATH_MILLISECONDS) return null;
    this.lastBreath = performance.now();
    return setImmediate();
  }
}
