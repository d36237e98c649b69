import CFB from "cfb";

/** The streams of a compound file, or of one storage in it. Names match in any letter case, as in Windows. */
export class Streams {
  private readonly byPath: Map<string, Buffer>;

  private constructor(private readonly all: [path: string, bytes: Buffer][]) {
    this.byPath = new Map(all.map(([path, bytes]) => [path.toLowerCase(), bytes]));
  }

  static isCompound(bytes: Buffer): boolean {
    return bytes.length >= 512 && bytes.readUInt32BE(0) === 0xd0cf11e0;
  }

  static of(bytes: Buffer): Streams {
    const { FullPaths, FileIndex } = CFB.parse(bytes);
    return new Streams(
      FileIndex.flatMap(({ type, content }, index): [string, Buffer][] => {
        const own = Buffer.isBuffer(content) ? content : Buffer.from(content ?? []);
        return type === 2 ? [[FullPaths[index].slice(FullPaths[0].length), own]] : [];
      }),
    );
  }

  get(path: string): Buffer | undefined {
    return this.byPath.get(path.toLowerCase());
  }

  has(pattern: RegExp): boolean {
    return this.all.some(([path]) => pattern.test(path));
  }

  /** The storages whose paths, with their last slash, match. */
  storages(pattern: RegExp): Streams[] {
    const prefixes = new Set(this.all.flatMap(([path]) => pattern.exec(path)?.[0] ?? []));
    return [...prefixes]
      .sort()
      .map(
        (prefix) =>
          new Streams(
            this.all.flatMap(([path, bytes]) =>
              path.startsWith(prefix) ? [[path.slice(prefix.length), bytes]] : [],
            ),
          ),
      );
  }

  /** As a file of its own, which its program can open. */
  toFile(): Buffer {
    const file = CFB.utils.cfb_new();
    for (const [path, bytes] of this.all) CFB.utils.cfb_add(file, `/${path}`, bytes, { unsafe: true });
    return Buffer.from(CFB.write(file, { type: "buffer" }));
  }
}
