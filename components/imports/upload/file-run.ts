import { formatQuantity } from "@/lib/text/format";
import type { ChosenFile } from "./collect-files";

const MAX_NAME_LENGTH = 250;

/** Files laid end to end, in an order that does not depend on how they were chosen. */
export class FileRun {
  readonly files: ChosenFile[];
  private readonly whole: Blob;

  constructor(files: ChosenFile[]) {
    this.files = files.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    this.whole = new Blob(this.files.map(({ file }) => file));
  }

  /** The one file or folder that was chosen, or the first of several. */
  get name(): string {
    const [first, ...others] = new Set(this.files.map(({ name }) => name.split("/")[0]));
    const start = first.slice(0, MAX_NAME_LENGTH);
    return others.length > 0 ? `${start} and ${formatQuantity(others.length, "other")}` : start;
  }

  /** The same for the same unchanged files. FNV-1a, because a page without TLS has no crypto.subtle. */
  get resumeKey(): string {
    let [low, high] = [0x811c9dc5, 0];
    for (const { name, file } of this.files) {
      for (const character of `${name}/${file.size}/${file.lastModified}/`) {
        low = Math.imul(low ^ character.codePointAt(0)!, 0x01000193);
        high = Math.imul(high ^ (low >>> 7), 0x9e3779b1);
      }
    }
    return [this.files.length, this.whole.size, low >>> 0, high >>> 0].join("-");
  }

  /** Read ahead of sending, so that a file that has moved is not taken for a lost connection. */
  async read(offset: number, length: number): Promise<Blob> {
    try {
      return new Blob([await this.whole.slice(offset, offset + length).arrayBuffer()]);
    } catch {
      throw new Error("A file was moved or changed during the upload. Choose the files again.");
    }
  }
}
