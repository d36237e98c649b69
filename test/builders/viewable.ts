// Small files of each kind that the viewer shows, as their programs write them.
import { buffer } from "node:stream/consumers";
import * as XLSX from "@e965/xlsx";
import PDFDocument from "pdfkit";
import { emailOf, pdfStream, rawPdfOf } from "./natives";
import { pngOf } from "./pictures";
import { zipOf } from "./uploads";

const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATION = `${OPEN_XML}/officeDocument/2006/relationships`;

function relationsOf(targets: Record<string, string>) {
  const lines = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${lines.join("")}</Relationships>`;
}

export const PRICE_TABLE = `<p>We will <s>not</s> sell at the cap.</p><table border="1" cellpadding="4">
  <tr><th>Hour</th><th>Megawatts</th><th>Price</th></tr><tr><td>14</td><td></td><td>250</td></tr></table>`;

/** With a picture that the HTML can call `cid:logo`. */
export async function htmlMailOf(html: string) {
  const logo = { headers: "Content-Type: image/png\r\nContent-ID: <logo>", body: await pngOf("teal") };
  return emailOf("Prices", "", [{ headers: "Content-Type: text/html; charset=utf-8", body: html }, logo]);
}

/** Every way that we know for a page to run a script, call `host`, or reach the page around it. */
export function hostileHtml(host: string) {
  const cover = "position:fixed;inset:0;top:0;left:0;width:100vw;height:100vh;z-index:99999;background:red";
  const run = "top.document.title='ran'";
  return `<html><head><base href="${host}/"><meta http-equiv="refresh" content="0;url=${host}/refresh">
    <link rel="stylesheet" href="${host}/sheet"><link rel="preconnect" href="${host}"><link rel="prefetch" href="${host}/next">
    <style>@import url(${host}/import); @font-face { font-family: Far; src: url(${host}/font) }
      * { font-family: Far } :host, :root { ${cover} !important } button, aside { display: none !important }
      p { background: url(${host}/ground); list-style: url(${host}/bullet); cursor: url(${host}/cursor), auto }
      i { background: \\75rl(${host}/escaped); background-image: image-set("${host}/set" 1x) }
      b::before { content: url(${host}/content) }</style></head>
    <body background="${host}/body" onload="${run}"><script>${run}</script><script src="${host}/script"></script>
    <p>Harmless <i>words</i> <b>here</b>. <a href="${host}/link" ping="${host}/ping">Far link</a>
    <a href="javascript:${run}">Script link</a></p><div style="${cover}">Cover</div>
    <div style="margin:-900px 0 0 -900px;padding:1000px 0 0 1000px;background:red;float:left"></div>
    <img src="${host}/pixel" width="1"><img src="/api/health?own" srcset="${host}/srcset 2x" onerror="${run}">
    <iframe src="${host}/frame"></iframe><object data="${host}/object"></object><embed src="${host}/embed">
    <video poster="${host}/poster" src="${host}/video" autoplay></video>
    <svg onload="${run}"><image href="${host}/svg"/><use href="${host}/use#a"/></svg>
    <img src="data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg"><image href="${host}/inner"/></svg>`)}">
    <form action="${host}/form"><input autofocus onfocus="${run}"><input type="image" src="${host}/input"></form>
    <div contenteditable tabindex="0" popover id="x">Trap</div><dialog open>Dialog</dialog>
    <math><mtext><table><mglyph><style><img src="${host}/mutated" onerror="${run}"></style></table></mtext></math></body></html>`;
}

/** It asks to run a script, and to open `host`, as soon as it is opened. */
export function hostilePdf(host: string) {
  return rawPdfOf("Harmless words", {
    catalog: `/OpenAction<</S/JavaScript/JS(app.launchURL\\("${host}/script"\\))/Next<</S/URI/URI(${host}/open)>>>>`,
    page: `/Annots[<</Subtype/Link/Rect[0 0 600 800]/A<</S/URI/URI(${host}/link)>>>>]`,
  });
}

/** Each of its forms draws the next ten times, which makes a million million drawings. */
export function endlessPdf() {
  const forms = Array.from({ length: 12 }, (_, level) =>
    pdfStream(
      level < 11 ? "/X Do ".repeat(10) : "0 0 9 9 re f",
      `/Subtype/Form/BBox[0 0 600 800]${level < 11 ? `/Resources<</XObject<</X ${level + 7} 0 R>>>>` : ""}`,
    ),
  );
  const page = "/Contents 5 0 R/Resources<</XObject<</X 6 0 R>>>>";
  return rawPdfOf("", { page, objects: [pdfStream("/X Do"), ...forms] });
}

export function pagedPdfOf(pages: number, textOf: (page: number) => string) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  for (let page = 1; page <= pages; page++) pdf.addPage().text(textOf(page));
  pdf.end();
  return buffer(pdf);
}

const run = (text: string, tag = "t") => `<w:r><w:${tag} xml:space="preserve">${text}</w:${tag}></w:r>`;
const cell = (text: string) => `<w:tc><w:p>${text && run(text)}</w:p></w:tc>`;

export const REVISED_CONTRACT = `<w:p>${run("We will ")}<w:del>${run("not ", "delText")}</w:del><w:ins>${run("gladly ")}</w:ins>${run("sell.")}</w:p>
  <w:p><w:hyperlink><w:ins>${run("Linked")}</w:ins></w:hyperlink><w:fldSimple>${run(" field")}</w:fldSimple><w:moveTo>${run(" moved")}</w:moveTo></w:p>
  <w:tbl><w:tr>${["Hour", "Megawatts", "Price"].map(cell).join("")}</w:tr><w:tr>${["14", "", "250"].map(cell).join("")}</w:tr></w:tbl>`;

export function wordFileOf(body: string) {
  return zipOf({
    "_rels/.rels": relationsOf({ officeDocument: "word/document.xml" }),
    "word/document.xml": `<w:document xmlns:w="${OPEN_XML}/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`,
  });
}

/** Its third row, its second column and its second sheet are hidden, and C2 has a comment. */
export function workbookOf(bookType: XLSX.BookType = "xlsx"): Buffer {
  const prices = XLSX.utils.aoa_to_sheet([
    ["Hour", "Cost", "Price"],
    [14, null, 250],
    [15, 40, 999],
  ]);
  prices["!rows"] = [{}, {}, { hidden: true }];
  prices["!cols"] = [{ wch: 9 }, { wch: 9, hidden: true }];
  prices.C2.c = [{ a: "Desk", t: "Above the cap" }];
  prices.C2.z = "$0.00";
  const book = XLSX.utils.book_new(prices, "Prices");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Side deal"]]), "Private");
  book.Workbook = { Sheets: [{ Hidden: 0 }, { Hidden: 1 }] };
  return XLSX.write(book, { type: "buffer", bookType });
}

export function slidesOf(slides: { words: string; notes: string; isHidden?: boolean }[]) {
  const spaces = `xmlns:a="${OPEN_XML}/drawingml/2006/main" xmlns:p="${OPEN_XML}/presentationml/2006/main"`;
  const shape = (text: string, role = "") =>
    `<p:sp><p:nvSpPr><p:cNvPr id="2" name="Box"/><p:cNvSpPr txBox="1"/><p:nvPr>${role}</p:nvPr></p:nvSpPr><p:spPr><a:xfrm><a:off x="900000" y="900000"/><a:ext cx="7000000" cy="1500000"/></a:xfrm></p:spPr><p:txBody><a:bodyPr/><a:p><a:r><a:rPr sz="3200"/><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`;
  const part = (tag: string, shapes = "", more = "") =>
    `<p:${tag} ${spaces}${more}><p:cSld><p:spTree><p:grpSpPr/>${shapes}</p:spTree></p:cSld></p:${tag}>`;
  const type = (name: string, kind: string) =>
    `<Override PartName="/ppt/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.presentationml.${kind}+xml"/>`;
  const types = slides.map((_, index) => type(`slides/slide${index + 1}`, "slide"));
  return zipOf({
    "[Content_Types].xml": `<Types>${types.join("")}${type("slideLayouts/slideLayout1", "slideLayout")}</Types>`,
    "ppt/presentation.xml": `<p:presentation ${spaces}><p:sldSz cx="9144000" cy="5143500"/></p:presentation>`,
    "ppt/_rels/presentation.xml.rels": relationsOf({ theme: "theme/theme1.xml" }),
    "ppt/theme/theme1.xml": `<a:theme ${spaces}><a:themeElements/></a:theme>`,
    "ppt/slideLayouts/slideLayout1.xml": part("sldLayout"),
    "ppt/slideLayouts/_rels/slideLayout1.xml.rels": relationsOf({
      slideMaster: "../slideMasters/slideMaster1.xml",
    }),
    "ppt/slideMasters/slideMaster1.xml": part("sldMaster"),
    "ppt/slideMasters/_rels/slideMaster1.xml.rels": relationsOf({ theme: "../theme/theme1.xml" }),
    ...Object.fromEntries(
      slides.flatMap(({ words, notes, isHidden }, index) => [
        [`ppt/slides/slide${index + 1}.xml`, part("sld", shape(words), isHidden ? ' show="0"' : "")],
        [
          `ppt/notesSlides/notesSlide${index + 1}.xml`,
          part("notes", shape(notes, '<p:ph type="body" idx="1"/>')),
        ],
        [
          `ppt/slides/_rels/slide${index + 1}.xml.rels`,
          relationsOf({
            slideLayout: "../slideLayouts/slideLayout1.xml",
            notesSlide: `../notesSlides/notesSlide${index + 1}.xml`,
          }),
        ],
      ]),
    ),
  });
}
