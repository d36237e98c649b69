import { Readable } from "node:stream";
import { z } from "zod";
import { AppError } from "@/lib/server/errors/app-error";
import { VIEW_LIMITS } from "@/lib/views/limits";
import { PAGE_WIDTHS, VIEW_SOURCES } from "@/lib/views/types";
import { VIEW_HEADERS } from "./answer-view";
import { findNativeFileId, findPageImages, type ViewTarget } from "./find-sources";
import { getRenderers } from "./renderers";
import { describeFile, type FileFacts, readRange } from "./stored-files";

export const pageQuery = z.object({
  source: z.enum(VIEW_SOURCES).default("native"),
  page: z.coerce.number().int().min(1).max(VIEW_LIMITS.pages).default(1),
  width: z.coerce
    .number()
    .int()
    .min(1)
    .default(1300)
    .describe("In pixels. It is rounded up to one of a few sizes."),
});
type PageQuery = z.infer<typeof pageQuery>;

async function findPage(
  target: ViewTarget,
  { source, page }: PageQuery,
): Promise<{ fileId: string; frame: number }> {
  const [image] = source === "images" ? await findPageImages(target, page) : [];
  const fileId = source === "native" ? await findNativeFileId(target) : image?.fileId;
  if (!fileId) throw new AppError("not_found", "This document has no such page. Read its text instead.");
  return { fileId, frame: image?.frame ?? page - 1 };
}

/** The browser's PDF reader asks for the ranges that the pages on screen need. */
function answerPdf({ id, size }: FileFacts, request: Request): Response {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(request.headers.get("range") ?? "") ?? [];
  const [start, end] = [Number(first ?? 0), Math.min(size, last ? Number(last) + 1 : size)];
  if (start >= end)
    return new Response(null, {
      status: 416,
      headers: { ...VIEW_HEADERS, "content-range": `bytes */${size}` },
    });
  const bytes = Readable.from(readRange(id, start, end), { objectMode: false });
  return new Response(Readable.toWeb(bytes) as ReadableStream<Uint8Array>, {
    status: first ? 206 : 200,
    headers: {
      ...VIEW_HEADERS,
      "content-type": "application/octet-stream",
      "content-disposition": "attachment",
      "content-length": String(end - start),
      "accept-ranges": "bytes",
      ...(first && { "content-range": `bytes ${start}-${end - 1}/${size}` }),
    },
  });
}

/** A page as a picture that the server has drawn, or else the PDF that holds it. No other file's own bytes are sent. */
export async function answerPage(target: ViewTarget, query: PageQuery, request: Request): Promise<Response> {
  const { fileId, frame } = await findPage(target, query);
  const file = await describeFile(fileId);
  if (file.isPdf) return answerPdf(file, request);
  if (file.size === 0)
    throw new AppError("not_found", "Its image was missing from the upload, or could not be read.");
  if (file.size > VIEW_LIMITS.fileBytes)
    throw new AppError("too_large", "Its file is too large for the viewer.");
  const width = PAGE_WIDTHS.find((size) => size >= query.width) ?? Math.max(...PAGE_WIDTHS);
  const drawn = await getRenderers().render(
    fileId,
    (renderer) => renderer.run("drawPage", { fileId, frame, width }),
    request.signal,
  );
  if ("reason" in drawn) throw new AppError("conflict", drawn.reason);
  const { bytes, mediaType } = drawn.result;
  return new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: { ...VIEW_HEADERS, "content-type": mediaType },
  });
}
