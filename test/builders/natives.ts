import { buffer } from "node:stream/consumers";
import CFB from "cfb";
import PDFDocument from "pdfkit";
import { type Files, zipOf } from "./uploads";

/** Without text, the page holds only a drawing. */
export function pdfOf(text: string | null, options: PDFKit.PDFDocumentOptions = {}) {
  const pdf = new PDFDocument(options);
  if (text) pdf.text(text);
  else pdf.rect(10, 10, 100, 100).fill();
  pdf.end();
  return buffer(pdf);
}

export function paragraph(text: string) {
  return `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;
}

/** The XML inside each part of `word/`, by the part's name. */
export function docxOf(parts: Record<string, string>) {
  const files = Object.entries(parts).map(([name, xml]) => [`word/${name}.xml`, `<w:part>${xml}</w:part>`]);
  return zipOf(Object.fromEntries(files));
}

/** The container of MSG and older Office files. */
export function compoundOf(streams: Files) {
  const container = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) {
    CFB.utils.cfb_add(container, `/${name}`, Buffer.from(content));
  }
  return Buffer.from(CFB.write(container, { type: "buffer" }));
}

export interface MimePart {
  headers: string;
  body: string | Uint8Array;
}

export function attached(name: string, body: MimePart["body"], type = "application/octet-stream"): MimePart {
  return { headers: `Content-Type: ${type}\r\nContent-Disposition: attachment; filename="${name}"`, body };
}

export function emailOf(subject: string, text: string, parts: MimePart[] = []) {
  const boundary = `part-of-${subject.replace(/\W/g, "")}`;
  const all = text ? [{ headers: "Content-Type: text/plain; charset=utf-8", body: text }, ...parts] : parts;
  return [
    "From: Sender One <one@example.com>",
    "To: two@example.com",
    `Subject: ${subject}`,
    "Date: Mon, 21 May 2001 15:48:00 -0700 (PDT)",
    `Content-Type: multipart/mixed; boundary="${boundary}"\r\n`,
    ...all.map(
      ({ headers, body }) =>
        `--${boundary}\r\n${headers}\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(body).toString("base64")}`,
    ),
    `--${boundary}--\r\n`,
  ].join("\r\n");
}

export const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");

/** Little-endian numbers of one width. */
export function numbers(width: 2 | 4, ...values: number[]) {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, index) => bytes.writeUIntLE(value, index * width, width));
  return bytes;
}

export function join(...pieces: (string | Uint8Array)[]) {
  return Buffer.concat(
    pieces.map((piece) => (typeof piece === "string" ? Buffer.from(piece, "latin1") : piece)),
  );
}

/** What Windows makes of a file that is dragged into a document. */
export function packageOf(name: string, content: string) {
  const path = `C:\\${name}\0`;
  return join(
    numbers(2, 2),
    `${name}\0`,
    path,
    numbers(2, 0, 3),
    numbers(4, path.length),
    path,
    numbers(4, content.length),
    content,
  );
}

/** The streams of a DOC whose runs each have these character properties. */
export function docStreams(runs: [text: string, properties?: number[]][]): Files {
  const text = runs.map(([words]) => words).join("");
  const main = Buffer.alloc(2048);
  main.writeUInt16LE(0xa5ec, 0);
  main.writeUInt32LE(text.length, 0x4c);
  numbers(4, 0, 21).copy(main, 0x1a2);
  numbers(4, 21, 12).copy(main, 0xfa);
  main.write(text, 1024, "latin1");
  const page = main.subarray(1536);
  let end = 1024;
  numbers(4, end, ...runs.map(([words]) => (end += words.length))).copy(page);
  runs.forEach(([, properties], index) => {
    if (!properties) return;
    page[(runs.length + 1) * 4 + index] = 100 + index * 10;
    page.set([properties.length, ...properties], 200 + index * 20);
  });
  page[511] = runs.length;
  const pieces = join(
    "\x02",
    numbers(4, 16, 0, text.length),
    numbers(2, 0),
    numbers(4, 0x40000000 + 2048),
    numbers(2, 0),
  );
  return { WordDocument: main, "0Table": join(pieces, numbers(4, 1024, end, 3)) };
}

/** A PDF of one page, with more objects from number 5 on. PDF.js rebuilds the index that it lacks. */
export function rawPdfOf(text: string, { catalog = "", page = "", objects = [] as string[] }) {
  const font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
  const all = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    "<</Type/Pages/Count 1/Kids[3 0 R]>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources${font}${page}>>`,
    pdfStream(`BT /F 9 Tf 20 700 Td (${text}) Tj ET`),
    ...objects,
  ];
  return join(
    "%PDF-1.7\n",
    ...all.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`),
    "trailer\n<</Root 1 0 R>>\n%%EOF",
  );
}

export function pdfStream(content: string, entries = "") {
  return `<</Length ${content.length}${entries}>>\nstream\n${content}\nendstream`;
}

/** S/MIME's envelope around `content`, streamed as Outlook writes it, without certificates or a signature. */
export function envelopeOf(content: string, kind: "signed" | "encrypted" = "signed") {
  const type = (last: number) => join("\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07", Buffer.of(last));
  const open = (tag: string, ...inner: Buffer[]) => join(tag, "\x80", ...inner, "\0\0");
  const pieces = content.match(/[^]{1,100}/g)!.map((piece) => join("\x04", Buffer.of(piece.length), piece));
  const data = open(
    "\x30",
    join("\x02\x01\x01\x31\x00"),
    open("\x30", type(1), open("\xa0", open("\x24", ...pieces))),
  );
  return open("\x30", type(kind === "signed" ? 2 : 3), open("\xa0", data));
}
