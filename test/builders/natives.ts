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
