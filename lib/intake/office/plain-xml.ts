// A document that is one XML file: Word and Excel 2003, flat Open XML and OpenDocument, or anyone's own data.
import { decodeBytes } from "../bytes/encoding";
import { memorySource, type Source } from "../bytes/source";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { partSkipped } from "../problems";
import { listObjects, readObject } from "./embedded";
import { htmlToText } from "./html";
import { OPEN_DOCUMENT, OPEN_XML, textOf } from "./markup";
import { showHeader } from "./sections";
import { encodingOfXml, walkXml } from "./xml";

/** Its values, each on a line. Data is as often kept in attributes, which a drawing uses only for its shapes. */
export async function readValues(source: Source, { attributes = true } = {}): Promise<string> {
  const pieces: string[] = [];
  let hidden = 0;
  const isHidden = (name: string): boolean => name === "style" || name === "script";
  await walkXml(source, {
    open(name, values) {
      hidden += Number(isHidden(name));
      const shown = Object.entries(attributes ? values : {}).filter(
        ([key]) => !/^(xmlns|xsi:|xml:)/.test(key),
      );
      pieces.push("\n", ...shown.map(([key, value]) => `${key}: ${value}\n`));
    },
    text: (text) => hidden === 0 && pieces.push(/<\/\w+>|<br/i.test(text) ? htmlToText(text) : text),
    close(name) {
      hidden -= Number(isHidden(name));
      pieces.push("\n");
    },
  });
  const lines = pieces.join("").split("\n");
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}

function embeddedIn(xml: string): Attachment[] {
  const held =
    /pkg:name="[^"]*\/embeddings\/[^>]*>\s*<pkg:binaryData>([^<]*)|<draw:object-ole[^>]*>\s*<office:binary-data>([^<]*)/g;
  return listObjects([...xml.matchAll(held)], (match, stem) =>
    readObject(Buffer.from(match[1] ?? match[2], "base64"), stem),
  );
}

export async function parseXml(bytes: Buffer): Promise<Parsed> {
  const xml = decodeBytes(bytes, encodingOfXml(bytes))
    .trimStart()
    .replace(/^<\?xml[^>]*>/, "");
  const root = /<(?![?!])(?:[\w.-]+:)?([\w.-]+)[^>]*>/.exec(xml.slice(0, 65_536));
  const source = memorySource("", Buffer.from(xml));
  const isOf = (name: string, namespace: RegExp): boolean => root?.[1] === name && namespace.test(root[0]);
  if (isOf("Workbook", /office:spreadsheet/)) {
    const found = [...xml.matchAll(/<(?:x:)?(?:Header|Footer)\b[^>]*?Data="([^"]*)"/g)];
    const headers = found.map(([, coded]) => showHeader(htmlToText(coded)));
    return parsedFile(
      (await import("./spreadsheet")).readSpreadsheet(`<?xml version="1.0"?>${xml}`, { headers }),
    );
  }
  const isWord = isOf("wordDocument", /wordml/) || isOf("package", /xmlPackage/);
  if (isWord || isOf("document", /opendocument/)) {
    const warnings = xml.includes("<w:docOleData") ? [partSkipped("The files that are embedded in it")] : [];
    return parsedFile(await textOf(source, isWord ? OPEN_XML : OPEN_DOCUMENT), {
      attachments: embeddedIn(xml),
      warnings,
    });
  }
  // What is not well formed is read as a browser would.
  return parsedFile(
    await readValues(source, { attributes: root?.[1] !== "svg" }).catch(() =>
      htmlToText(xml.replaceAll("><", "> <")),
    ),
  );
}
