import { decodeBytes } from "../bytes/encoding";
import { readAll, type Source } from "../bytes/source";
import type { CatalogEntry } from "../catalog";
import { extractText, type NativeText } from "../files/extract";
import { type Problem, toProblem } from "../problems";
import type { Reading } from "../reading";
import { cleanText, countOf, extensionOf, folderOf, isBlank, shapeOf, shorten } from "../strings";
import { isPageImage } from "./page-images";
import type { TablePlan } from "./plan-table";
import { isRow } from "./table";

interface RowPaths {
  id: string;
  textPath: string;
  nativePath: string;
}

export interface RowFiles {
  text: CatalogEntry | null;
  native: CatalogEntry | null;
  /** Why a text that the row names is not there. */
  textProblem: Problem | null;
  nativeProblem: Problem | null;
}

export const ONLY_PAGES: Problem = {
  code: "image_only",
  reason: "It came without text.",
};

/** Of the files that are named after a document, its text and its native, where there is no doubt. */
export function findNamesakes(namesakes: CatalogEntry[]): Pick<RowFiles, "text" | "native"> {
  const only = (isWanted: (name: string) => boolean): CatalogEntry | null => {
    const found = namesakes.filter(({ source }) => isWanted(source.name));
    return found.length === 1 ? found[0] : null;
  };
  return {
    text: only((name) => extensionOf(name) === "txt"),
    native: only((name) => !/\.(txt|opt|lfp)$/i.test(name) && !isPageImage(name)),
  };
}

/** Finds and claims the text and native file of each row of one table. */
export class RowFileFinder {
  /** When none of the first rows' natives is there, they were not delivered, and one notice says so. */
  readonly hasNatives: boolean;
  private readonly findsById: boolean;

  constructor(
    private readonly plan: TablePlan,
    private readonly reading: Reading,
  ) {
    const { mapping, table, sample, entry } = plan;
    const index = table.columns.indexOf(mapping.nativePath ?? "");
    this.hasNatives = sample
      .filter(isRow)
      .some((row) => reading.resolver.resolve(row.cells[index]?.trim() ?? "", entry));
    this.findsById = Boolean(mapping.id) && (table.format === "dat" || !mapping.text);
  }

  find({ id, textPath, nativePath }: RowPaths): RowFiles {
    const namesakes = this.findsById ? this.reading.resolver.namedAfter(id) : [];
    const named = findNamesakes(namesakes.filter((entry) => entry !== this.plan.entry));
    const [text, textProblem] = this.follow(textPath, "missing_text", "text file");
    const [native, nativeProblem] = this.follow(nativePath, "missing_native", "native file");
    const files = {
      text: textPath ? text : named.text,
      native: nativePath ? native : named.native,
      textProblem,
      nativeProblem,
    };
    for (const entry of [files.text, files.native]) {
      if (!entry) continue;
      if (!entry.isClaimed && !this.plan.entry.folder)
        this.reading.progress.add(this.plan.table.file, entry.source.size);
      entry.isClaimed = true;
      const folder = folderOf(entry.source.name);
      if (folder !== folderOf(this.plan.entry.source.name))
        this.reading.productionFolders.add(shapeOf(folder));
    }
    return files;
  }

  private follow(
    written: string,
    code: Problem["code"],
    what: string,
  ): [CatalogEntry | null, Problem | null] {
    if (!written) return [null, null];
    const found = this.reading.resolver.resolve(written, this.plan.entry);
    if (found && found !== "outside") return [found, null];
    const named = `The ${what} "${shorten(written, 300)}"`;
    const mend = "Upload the load file together with the folder or zip that holds it.";
    return found === "outside"
      ? [
          null,
          { code: "outside_upload", reason: `${named} lies outside the upload, and was not read. ${mend}` },
        ]
      : [null, { code, reason: `${named} is not in the upload. ${mend}` }];
  }
}

async function readTextFile(source: Source, reading: Reading): Promise<NativeText> {
  if (extensionOf(source.name) !== "txt") return extractText(source, reading);
  try {
    return { text: cleanText(decodeBytes(await readAll(source))), flag: null };
  } catch (error) {
    return { text: "", flag: toProblem(error) };
  }
}

/** The text of a row without text of its own: from its text file, or else from its native. */
export async function readRowText(
  files: RowFiles,
  hasFamilies: boolean,
  reading: Reading,
): Promise<{ text: string; problems: Problem[]; warnings?: Problem[] }> {
  const problems = files.textProblem ? [files.textProblem] : [];
  if (files.text) {
    const { text, flag } = await readTextFile(files.text.source, reading);
    if (flag) problems.push(flag);
    if (!isBlank(text)) return { text, problems };
  }
  if (!files.native) return { text: "", problems };
  const { text, flag, warnings = [], attachments = 0 } = await extractText(files.native.source, reading);
  const outcome = isBlank(text) ? "" : " The text was taken from the native file instead.";
  const explained = problems.map(({ code, reason }) => ({ code, reason: reason + outcome }));
  const reason = `Its native holds ${countOf(attachments, "attached file")}, and the load file has no families, so no row may stand for them. Review the native file.`;
  const unlisted: Problem[] = attachments > 0 && !hasFamilies ? [{ code: "part_skipped", reason }] : [];
  return { text, problems: [...explained, ...(flag ? [flag] : [])], warnings: [...warnings, ...unlisted] };
}
