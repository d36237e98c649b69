import { createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { DiskSource, type Source } from "./source";

/** Temporary files, for zips and mail stores that lie in a zip but need random access. */
export class Scratch {
  private folder: string | null = null;
  private files = 0;

  constructor(
    private readonly parent: string = tmpdir(),
    private readonly signal?: AbortSignal,
  ) {}

  async write(name: string, chunks: AsyncIterable<Buffer>): Promise<DiskSource> {
    this.folder ??= await mkdtemp(path.join(this.parent, "tallymark-intake-"));
    const file = path.join(this.folder, String(this.files++));
    await pipeline(chunks, createWriteStream(file), { signal: this.signal });
    return new DiskSource(name, file, (await stat(file)).size);
  }

  async onDisk(source: Source): Promise<DiskSource> {
    if (source.path) return new DiskSource(source.name, source.path, source.size);
    return this.write(source.name, source.open());
  }

  async release(file: string): Promise<void> {
    await rm(file, { force: true });
  }

  async remove(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true });
  }
}
