import { hashContent } from "../content-hash";
import { checkText } from "../files/check-text";
import { nativeOf } from "../files/formats";
import { type Problem, refusal, warning } from "../problems";
import { fitText, type Reading } from "../reading";
import { baseName, countOf, isBlank } from "../strings";
import type { IntakeDocument, IntakeItem } from "../types";
import type { ListedDocument } from "./page-images";
import { findNamesakes, ONLY_PAGES, readRowText } from "./row-files";

const NO_HEADERS = { subject: null, from: null, to: null, cc: null, bcc: null, date: null };

async function readDocument(listed: ListedDocument, reading: Reading): Promise<IntakeItem[]> {
  const id = listed.pages[0].key;
  const place = { file: listed.list, line: listed.line, id };
  if (reading.ids.add(id, listed.line) !== null) {
    const reason = `The id "${id}" occurs twice in the upload, and the first was loaded. Give this document a number of its own.`;
    return [refusal(place, { code: "duplicate_id", reason })];
  }
  const files = findNamesakes(reading.resolver.namedAfter(id));
  for (const entry of [files.text, files.native]) if (entry) entry.isClaimed = true;
  const found = await readRowText({ ...files, textProblem: null, nativeProblem: null }, false, reading);
  const { text, flag: cut } = fitText(isBlank(found.text) ? "" : found.text);
  const flag = text ? cut : (found.problems[0] ?? ONLY_PAGES);
  const { pages, problems } = await reading.pages.read(listed);
  const document: IntakeDocument = {
    ...{ id, text, idIsGenerated: false, kind: "row", ...NO_HEADERS, custodian: null, metadata: {} },
    ...{ parentId: null, familyId: id, isTopLevel: true, flag, pages },
    fileName: files.native && baseName(files.native.source.name),
    contentHash: hashContent(text, NO_HEADERS, text ? [] : [id]),
    native: files.native && nativeOf(files.native.source),
    source: { file: listed.list, line: listed.line },
  };
  const doubts = [flag ?? [], found.problems, found.warnings ?? [], checkText(text), problems].flat();
  return [{ type: "document", document }, ...[...new Set(doubts)].map((doubt) => warning(place, doubt))];
}

/** Accounts for the pages that no row took. Where no table was read at all, the image list is the load file. */
export async function* readListedDocuments(reading: Reading, hasTables: boolean): AsyncGenerator<IntakeItem> {
  const rest = reading.pages.takeRest();
  if (!hasTables) for (const listed of rest) yield* await readDocument(listed, reading);
  else if (rest.length > 0) {
    const [{ list: file, line, pages }] = rest;
    const problem: Problem = {
      code: "unlisted_file",
      reason: `The page images of ${countOf(rest.length, "document")}, starting with "${pages[0].key}", were not loaded, because no row has the number of their first page as its id or its first Bates number. Ask for their rows.`,
    };
    yield warning({ file, line }, problem);
  }
}
