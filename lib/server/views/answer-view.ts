import { z } from "zod";
import type { PageImage } from "@/generated/prisma/client";
import { inMegabytes } from "@/lib/intake/limits";
import { VIEW_LIMITS } from "@/lib/views/limits";
import type { MadeView } from "@/lib/views/renderer-tasks";
import { type View, VIEW_SOURCES, type ViewSource } from "@/lib/views/types";
import { findNativeFileId, findPageImages, type ViewTarget } from "./find-sources";
import { getRenderers } from "./renderers";
import { describeFile } from "./stored-files";

export const viewQuery = z.object({
  source: z
    .enum(VIEW_SOURCES)
    .optional()
    .describe("The native file or the page images. The better one by default."),
});

/** No browser keeps these answers, or takes one for a page. */
export const VIEW_HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; sandbox",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

function made(view: View): MadeView {
  return { kind: view.kind, json: Buffer.from(JSON.stringify(view)) };
}

function viewImages(images: PageImage[]): MadeView {
  const firstPages = new Map(images.toReversed().map(({ fileId, page }) => [fileId, page]));
  const pages = images.map(({ label, turns, isPdf, fileId, frame }) => ({
    label,
    turns,
    pdf: isPdf ? { firstPage: firstPages.get(fileId) ?? 1, frame } : undefined,
  }));
  return made({ kind: "pages", pages });
}

async function viewNative(fileId: string, signal: AbortSignal): Promise<MadeView> {
  const { name, size, isPdf } = await describeFile(fileId);
  if (isPdf) return made({ kind: "pdf" });
  if (size > VIEW_LIMITS.fileBytes) {
    const reason = `It is ${inMegabytes(size)}, and the viewer opens files of up to ${inMegabytes(VIEW_LIMITS.fileBytes)}.`;
    return made({ kind: "none", reason });
  }
  const rendered = await getRenderers().render(
    fileId,
    (renderer) => renderer.run("makeView", { fileId, name }),
    signal,
  );
  return "result" in rendered ? rendered.result : made({ kind: "none", ...rendered });
}

/** A document's best view, or the one asked for, as a `ViewAnswer`. */
export async function answerView(
  target: ViewTarget,
  query: z.infer<typeof viewQuery>,
  { signal }: Request,
): Promise<Response> {
  const [fileId, images] = await Promise.all([findNativeFileId(target), findPageImages(target)]);
  const sources = VIEW_SOURCES.filter((source) => (source === "native" ? fileId : images.length > 0));
  // A single page beside a native file is most often a sheet that says "Produced natively".
  const best = fileId && images.length <= 1 ? "native" : sources.at(-1);
  let source: ViewSource | null = sources.find((one) => one === query.source) ?? best ?? null;
  let view =
    fileId && source === "native" ? await viewNative(fileId, signal) : made({ kind: "none", reason: null });
  if (view.kind === "none" && images.length > 0 && query.source !== "native") source = "images";
  if (source === "images") view = viewImages(images);

  const start = JSON.stringify({ source, sources }).slice(0, -1);
  const body = Buffer.concat([Buffer.from(`${start},"view":`), view.json, Buffer.from("}")]);
  return new Response(body, { headers: { ...VIEW_HEADERS, "content-type": "application/json" } });
}
