import { Readable } from "node:stream";
import { ZipFile } from "yazl";

export type ZipContent = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Zips each file as the stream reaches it. The same files give the same bytes, at any time in any zone. */
export async function* streamZip(files: Iterable<[string, ZipContent]>): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const options = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };
  let reading: Readable | undefined;
  zip.on("error", (error: Error) => output.destroy(error));
  for (const [path, content] of files) {
    zip.addReadStreamLazy(path, options, (provide) => {
      reading = Readable.from(content, { objectMode: false }).on("error", (error) => output.destroy(error));
      provide(null, reading);
    });
  }
  zip.end();
  try {
    yield* output;
  } finally {
    reading?.destroy();
  }
}
