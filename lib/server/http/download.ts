import { Readable } from "node:stream";

interface DownloadOptions {
  fileName: string;
  mediaType: string;
  content: AsyncIterable<Uint8Array | string>;
}

/** RFC 6266: a plain name for old clients, then the real one, escaped. */
function describeAttachment(fileName: string): string {
  const plain = fileName.replace(/[^\w .()-]/g, "_");
  const escaped = Array.from(Buffer.from(fileName), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(
    "",
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${escaped}`;
}

/** Streams a file that the browser saves and never renders. */
export function download({ fileName, mediaType, content }: DownloadOptions): Response {
  const bytes = Readable.from(content, { objectMode: false });
  return new Response(Readable.toWeb(bytes) as ReadableStream<Uint8Array>, {
    headers: {
      "content-type": mediaType,
      "content-disposition": describeAttachment(fileName),
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    },
  });
}
