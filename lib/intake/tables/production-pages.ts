import { countFrames } from "@/lib/views/tiff";
import { memorySource, readAll } from "../bytes/source";
import type { CatalogEntry } from "../catalog";
import { nativeOf } from "../files/formats";
import type { Sandbox } from "../files/sandbox";
import { type Problem, toProblem } from "../problems";
import type { Progress } from "../progress";
import { baseName, countOf, shorten } from "../strings";
import type { NativeFile, PageImage } from "../types";
import type { ListedDocument, ListedPage } from "./page-images";

interface Opened {
  file: NativeFile;
  frames: number;
  isPdf: boolean;
}

interface Use {
  /** The line that names the file's last listed page also stands for any pages after it. */
  lastFrame: number;
  document: ListedDocument;
  isShared: boolean;
  opened?: Opened | Problem;
}

const ABSENT: Problem = {
  code: "missing_page",
  reason: "It is not in the upload. Upload the list together with the folder or zip that holds its images.",
};
const SHARED_PDF: Problem = {
  code: "missing_page",
  reason:
    "It holds the pages of other documents too, which a reviewer of this one must not be sent. Ask for a file for each document.",
};
const PAST_THE_END: Problem = {
  code: "missing_page",
  reason: "It has fewer pages than the list says. Ask for a new copy.",
};

function countFound({ pages }: ListedDocument): number {
  return pages.filter(({ image }) => image).length;
}

/** The pages that an upload's image lists name, waiting for the rows of their documents. */
export class ProductionPages {
  private readonly waiting = new Map<string, ListedDocument>();
  private readonly uses = new Map<ListedPage, Use>();

  constructor(
    private readonly sandbox: Sandbox,
    private readonly progress: Progress,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** Productions often come with both an OPT and an LFP file. The one that finds more of a document's pages counts. */
  add(documents: ListedDocument[]): void {
    const byImage = new Map<CatalogEntry, Use>();
    for (const document of documents) {
      for (const page of document.pages) {
        if (!page.image) continue;
        const use = byImage.get(page.image) ?? { lastFrame: 0, document, isShared: false };
        use.lastFrame = Math.max(use.lastFrame, page.frame);
        use.isShared ||= use.document !== document;
        byImage.set(page.image, use);
        this.uses.set(page, use);
      }
      const key = document.pages[0].key.toLowerCase();
      const rival = this.waiting.get(key);
      if (countFound(document) > (rival ? countFound(rival) : 0)) this.waiting.set(key, document);
    }
  }

  /** The document whose first page bears one of these numbers. */
  take(numbers: string[]): ListedDocument | undefined {
    const key = numbers.map((number) => number.trim().toLowerCase()).find((one) => this.waiting.has(one));
    const document = this.waiting.get(key ?? "");
    this.waiting.delete(key ?? "");
    return document;
  }

  /** Those that no row has taken. */
  takeRest(): ListedDocument[] {
    const rest = [...this.waiting.values()];
    this.waiting.clear();
    return rest;
  }

  /** A page that cannot be had keeps its place, with an empty file, so that a reviewer sees the gap. */
  async read(document: ListedDocument): Promise<{ pages: PageImage[]; problems: Problem[] }> {
    const pages: PageImage[] = [];
    const lost: { path: string; problem: Problem }[] = [];
    for (const page of document.pages) {
      const found = await this.readLine(page);
      if (Array.isArray(found)) for (const one of found) pages.push(one);
      else {
        lost.push({ path: page.path, problem: found });
        const file = nativeOf(memorySource(baseName(page.path.replaceAll("\\", "/")), new Uint8Array()));
        pages.push({ label: page.key, file, frame: 0, isPdf: false, turns: 0 });
      }
    }
    const problems: Problem[] = [];
    if (lost.length > 0) {
      const reason = `${countOf(lost.length, "page")} of its ${pages.length} cannot be shown, starting with the image "${shorten(lost[0].path, 200)}". ${lost[0].problem.reason}`;
      problems.push({ code: "missing_page", reason });
    } else if ((document.statedPages ?? 0) > pages.length) {
      const reason = `Line ${document.line} of "${document.list}" gives it ${document.statedPages} pages, but its images hold ${pages.length}. Ask for the missing pages.`;
      problems.push({ code: "count_mismatch", reason });
    }
    return { pages, problems };
  }

  private async readLine(page: ListedPage): Promise<PageImage[] | Problem> {
    const use = this.uses.get(page);
    if (!page.image || !use) return ABSENT;
    const opened = (use.opened ??= await this.open(page.image));
    if ("code" in opened) return opened;
    const { file, frames, isPdf } = opened;
    // One placeholder, such as "Withheld", may stand for many pages.
    const first = frames === 1 ? 0 : page.frame;
    if (isPdf && use.isShared && frames > 1) return SHARED_PDF;
    if (first >= frames) return PAST_THE_END;
    return Array.from({ length: page.frame === use.lastFrame ? frames - first : 1 }, (_, index) => ({
      ...{ file, isPdf, turns: page.turns, frame: first + index },
      label: index === 0 ? page.key : "",
    }));
  }

  private async open(image: CatalogEntry): Promise<Opened | Problem> {
    if (image.problem) return image.problem;
    try {
      const bytes = await readAll(image.source);
      this.progress.finish(image);
      if (bytes.length === 0) return { code: "empty_file", reason: "It is empty. Ask for a new copy." };
      const isPdf = bytes.subarray(0, 1024).includes("%PDF-");
      const frames = isPdf ? await this.sandbox.run("countPdfPages", bytes) : countFrames(bytes);
      return { file: nativeOf(image.source), frames, isPdf };
    } catch (error) {
      return toProblem(error);
    }
  }
}
