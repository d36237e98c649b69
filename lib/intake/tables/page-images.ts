import { decodeSource, detectEncoding } from "../bytes/encoding";
import type { CatalogEntry } from "../catalog";
import { notice, toProblem } from "../problems";
import { countOf } from "../strings";
import type { IntakeException } from "../types";
import type { PathResolver } from "./paths";
import type { Ranges } from "./ranges";
import { LineSplitter } from "./split-json";

export function isPageImage(name: string): boolean {
  return /\.(tiff?|jpe?g|png)$/i.test(name);
}

/** Opticon and IPRO files, which say which images are the pages of which document. */
export function isImageList(name: string): boolean {
  return /\.(opt|lfp)$/i.test(name);
}

function pageOf(line: string): { key: string; path: string; startsDocument: boolean } | null {
  const cells = line.split(",").map((cell) => cell.trim());
  if (cells[0] === "IM" && cells[4]?.startsWith("@")) {
    return {
      key: cells[1],
      path: cells[4].split(";").slice(1, 3).join("/"),
      startsDocument: cells[2] !== "",
    };
  }
  return cells.length > 3
    ? { key: cells[0], path: cells[2], startsDocument: cells[3].toUpperCase() === "Y" }
    : null;
}

/** Claims the pages that an image list names, and explains why neither they nor it are documents. */
export async function readImageList(
  entry: CatalogEntry,
  resolver: PathResolver,
  ranges?: Ranges,
): Promise<IntakeException> {
  const { source } = entry;
  const splitter = new LineSplitter();
  let pages = 0;
  let documents = 0;
  const count = (text: string): void => {
    for (const { json: line } of splitter.write(text)) {
      const page = pageOf(line ?? "");
      if (!page) continue;
      pages++;
      if (page.startsDocument) {
        documents++;
        ranges?.expect(source.name, page.key);
      }
      const image = resolver.resolve(page.path, entry);
      if (image && image !== "outside") image.isClaimed = true;
    }
  };
  entry.isClaimed = true;
  try {
    for await (const text of decodeSource(source, (await detectEncoding(source)).name)) count(text);
  } catch (error) {
    return notice({ file: source.name }, toProblem(error));
  }
  count("\n");
  const reason = `This file lists ${countOf(pages, "page image")} of ${countOf(documents, "document")}. Pages are not documents and hold no text: the documents come from the production's DAT file.`;
  return notice({ file: source.name }, { code: "page_images", reason });
}
