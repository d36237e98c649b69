import { decodeSource, detectEncoding } from "../bytes/encoding";
import type { CatalogEntry } from "../catalog";
import { LIMITS } from "../limits";
import { notice, toProblem } from "../problems";
import { cleanText, countOf, shorten } from "../strings";
import type { IntakeException } from "../types";
import { hasDocumentBreak, type PageLine, readPageLine } from "./page-lines";
import type { PathResolver } from "./paths";
import type { Ranges } from "./ranges";
import { LineSplitter } from "./split-json";

const LONGEST_LINE = 4096;

export interface ListedPage extends Pick<PageLine, "key" | "path" | "turns"> {
  /** Null when the upload lacks it. */
  image: CatalogEntry | null;
  frame: number;
}

export interface ListedDocument {
  list: string;
  line: number;
  pages: ListedPage[];
  statedPages: number | null;
}

export interface ImageList {
  documents: ListedDocument[];
  /** Why neither the list nor its pages are documents, and what is amiss with it. */
  notice: IntakeException;
}

export function isPageImage(name: string): boolean {
  return /\.(tiff?|jpe?g|png)$/i.test(name);
}

/** Opticon and IPRO files, which say which images are the pages of which document. */
export function isImageList(name: string): boolean {
  return /\.(opt|lfp)$/i.test(name);
}

async function* linesOf({ source }: CatalogEntry): AsyncGenerator<{ line: number; json: string | null }[]> {
  const splitter = new LineSplitter(LONGEST_LINE);
  let endedInReturn = false;
  for await (const text of decodeSource(source, (await detectEncoding(source)).name)) {
    yield splitter.write(cleanText(endedInReturn ? text.replace(/^\n/, "") : text));
    endedInReturn = text.endsWith("\r");
  }
  yield splitter.end();
}

function describe(documents: ListedDocument[], unread: number[]): string {
  const pages = documents.flatMap((document) => document.pages);
  const absent = pages.filter(({ image }) => !image);
  const lacks = absent.length === pages.length ? "all of them" : countOf(absent.length, "image");
  return [
    `This file lists ${countOf(pages.length, "page image")} of ${countOf(documents.length, "document")}.`,
    "Pages are not counted as documents: reviewers see them as the pages of their documents.",
    absent.length > 0 &&
      `The upload lacks ${lacks}, such as "${shorten(absent[0].path, 200)}". Upload the list together with the folder or zip that holds its images.`,
    unread.length > 0 &&
      `${countOf(unread.length, "line")}, starting with line ${unread[0]}, named no page and ${unread.length === 1 ? "was" : "were"} passed over.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Reads an image list, and claims the files that it names. */
export async function listPages(
  entry: CatalogEntry,
  resolver: PathResolver,
  ranges?: Ranges,
): Promise<ImageList> {
  const list = entry.source.name;
  const documents: ListedDocument[] = [];
  const unread: number[] = [];
  let isBreakDue = true;
  /** Each further line that names a file means that file's next page. */
  const named = new Map<string, { image: CatalogEntry; times: number }>();
  function place({ key, volume, path, frame, turns }: PageLine): ListedPage {
    const found = resolver.resolve(path, entry) ?? resolver.resolve(`${volume}/${path}`, entry);
    if (!found || found === "outside") return { key, path, turns, image: null, frame: 0 };
    const file = named.get(found.source.name) ?? { image: found, times: 0 };
    named.set(found.source.name, file);
    file.image.isClaimed = true;
    return { key, path, turns, image: file.image, frame: frame ?? file.times++ };
  }

  entry.isClaimed = true;
  try {
    for await (const batch of linesOf(entry)) {
      for (const { line, json: text } of batch) {
        const page = text === null ? null : readPageLine(text);
        if (page === "other") continue;
        if (!page || page.key.length > LIMITS.idCharacters) {
          unread.push(line);
          isBreakDue ||= hasDocumentBreak(text ?? "");
          continue;
        }
        if (page.startsDocument || isBreakDue) {
          isBreakDue = false;
          documents.push({ list, line, pages: [], statedPages: page.statedPages });
          if (page.startsDocument) ranges?.expect(list, page.key);
        }
        documents[documents.length - 1].pages.push(place(page));
      }
    }
  } catch (error) {
    return { documents, notice: notice({ file: list }, toProblem(error)) };
  }
  const reason = describe(documents, unread);
  return { documents, notice: notice({ file: list }, { code: "page_images", reason }) };
}

/** What a preview says of an image list. */
export async function readImageList(entry: CatalogEntry, resolver: PathResolver): Promise<IntakeException> {
  return (await listPages(entry, resolver)).notice;
}
