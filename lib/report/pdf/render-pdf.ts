import { setImmediate } from "node:timers/promises";
import { deflateSync } from "node:zlib";
import PDFDocument from "pdfkit";
import type { Report } from "../model/report";
import { type Box, type Page, paginate } from "./boxes";
import { createPainter } from "./paint-marks";
import { setSection } from "./set-block";
import { setContents, setFoot, setRunningHead, setTitleBlock } from "./set-furniture";
import { createTypesetter, type Typesetter } from "./set-text";
import { PAGE } from "./styles";

/** Setting gives way to the server's other work after this many rows or paragraphs. */
const BLOCKS_BETWEEN_PAUSES = 50;

async function setPages(typesetter: Typesetter, report: Report): Promise<Page[]> {
  const front = setTitleBlock(typesetter, report);
  const body: Box[] = [];
  let blocks = 0;
  for (const [at, section] of report.sections.entries()) {
    for (const boxes of setSection(typesetter, section, at + 1)) {
      for (const box of boxes) (at === 0 ? front : body).push(box);
      if (++blocks % BLOCKS_BETWEEN_PAUSES === 0) await setImmediate();
    }
  }
  const pageOf = new Map<string, number>();
  // Page one stands alone, unless it has run over.
  body[0].startsPage = paginate(front.concat(setContents(typesetter, report, pageOf))).length === 1;
  const cut = (): Page[] => paginate(front.concat(setContents(typesetter, report, pageOf), body));
  cut().forEach((page, at) => page.forEach(({ box }) => box.anchor && pageOf.set(box.anchor.id, at + 1)));
  return cut();
}

/** PDFKit has no setting for it, and its own level takes a tenth of a long report's time. */
function compressQuickly({ page }: PDFKit.PDFDocument): void {
  const content = page.content as unknown as { buffer: Uint8Array[]; compress: boolean };
  content.buffer = [deflateSync(Buffer.concat(content.buffer), { level: 1 })];
  content.compress = false;
}

function* drain(document: PDFKit.PDFDocument): Generator<Uint8Array> {
  for (let bytes = document.read(); bytes; bytes = document.read()) yield bytes as Buffer;
}

/** Streams the report a page at a time. The same report gives the same bytes. */
export async function* renderPdf(report: Report): AsyncGenerator<Uint8Array> {
  const typesetter = createTypesetter();
  const pages = await setPages(typesetter, report);
  const document = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: "1.7",
    lang: "en-US",
    displayTitle: true,
    info: {
      Title: `${report.title}: ${report.question}`,
      Subject: report.matterName,
      Creator: "Tallymark",
      Keywords: [`Bundle fingerprint ${report.fingerprint}`, ...report.stamps].join(", "),
      CreationDate: new Date(report.date),
    },
  });
  const { paint, flush } = createPainter(document, typesetter.shape);
  const head = setRunningHead(typesetter, report);

  for (const [at, page] of pages.entries()) {
    document.addPage({ size: [PAGE.width, PAGE.height], margin: 0 });
    if (at > 0) paint(head, 0);
    for (const { box, y } of page) {
      paint(box.marks, y);
      if (!box.anchor) continue;
      document.addNamedDestination(box.anchor.id, "XYZ", 0, y - 12, null as unknown as number);
      document.outline.addItem(box.anchor.title);
    }
    paint(setFoot(typesetter, report, at + 1, pages.length), 0);
    flush();
    compressQuickly(document);
    await setImmediate();
    yield* drain(document);
  }
  document.end();
  yield* document as unknown as AsyncIterable<Uint8Array>;
}
