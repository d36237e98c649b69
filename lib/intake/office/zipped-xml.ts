// Word, PowerPoint and Excel since 2007, and OpenDocument.
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { memorySource, readAll, type Source } from "../bytes/source";
import { detectFormat, HEAD_BYTES } from "../files/formats";
import { parseFile } from "../files/parse-file";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { needsPassword, partSkipped, toProblem, unsupported } from "../problems";
import { baseName, folderOf } from "../strings";
import { readObject } from "./embedded";
import { CHART, type Markup, OPEN_DOCUMENT, OPEN_XML, textOf } from "./markup";
import { joinSections } from "./sections";
import { readSheets } from "./workbook";
import { listParts, type Parts, walkXml } from "./xml";

const MAIN_PART = /^word\/document\d*\.xml$|^ppt\/slides\/[^/]+\.xml$|^content\.xml$/;
/** In reading order. */
const TEXT_PARTS: [pattern: RegExp, label: string, markup?: Markup][] = [
  [MAIN_PART, ""],
  [/^(word|ppt|xl)\/(diagrams\/data|drawings\/drawing)\d*\.xml$/, ""],
  [/(^|\/)charts\/chart(ex)?[^/]*\.xml$/, "Charts", CHART],
  [/^word\/footnotes\.xml$/, "Footnotes"],
  [/^word\/endnotes\.xml$/, "Endnotes"],
  [/^ppt\/notesslides\/[^/]+\.xml$/, "Notes"],
  [/^(word|xl)\/comments\d*\.xml$|^(ppt|xl)\/(threaded)?comments\/[^/]+\.xml$/, "Comments"],
  [/^word\/(header|footer)\d*\.xml$|^styles\.xml$/, "Headers and footers"],
];
const EMBEDDED_FILE = /(^|\/)embeddings\/(?!_rels\/)|^object ?\d+$/;
const RECORDING = /^(\w+\/)?media\/.*\.(mp[34g]|m4[av]|wav|wm[av]|avi|mov|webm|og[gv])$/;
const OPEN_DOCUMENT_KINDS: Record<string, string> = {
  text: "odt",
  spreadsheet: "ods",
  presentation: "odp",
  drawing: "odg",
};

class PackageReader {
  private readonly parsed = parsedFile("");
  private readonly inOrder: [string, Source][];

  constructor(private readonly parts: Parts) {
    this.inOrder = [...parts].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  }

  async read(cells: string[], headers: string[]): Promise<Parsed> {
    const usual = this.parts.has("content.xml") ? OPEN_DOCUMENT : OPEN_XML;
    const sections = new Map<string, string[]>([["", cells]]);
    for (const [pattern, label, markup = usual] of TEXT_PARTS) {
      const texts = sections.get(label) ?? [];
      for (const [name, part] of this.matching(pattern)) {
        const read = async (): Promise<string> => textOf(part, markup, await this.readInserts(name));
        texts.push(pattern === MAIN_PART ? await read() : await this.orWarn(name, read));
      }
      sections.set(label, texts);
    }
    sections.get("Headers and footers")?.push(...headers);
    for (const [name, part] of this.matching(EMBEDDED_FILE)) await this.addFile(name, part);
    for (const [name, part] of this.matching(/^[^/]+\/content\.xml$/)) {
      sections.get("Charts")?.push(await this.orWarn(name, () => this.readInnerDocument(name, part)));
    }
    for (const [name] of this.matching(RECORDING))
      this.parsed.warnings.push(partSkipped(`The recording "${baseName(name)}"`));
    return { ...this.parsed, text: joinSections([...sections]) };
  }

  private matching(pattern: RegExp): [string, Source][] {
    return this.inOrder.filter(([name]) => pattern.test(name));
  }

  /** A damaged part costs only itself. */
  private async orWarn(name: string, read: () => Promise<string>): Promise<string> {
    try {
      return await read();
    } catch (error) {
      if (toProblem(error)) this.parsed.warnings.push(partSkipped(`Its part "${name}"`));
      return "";
    }
  }

  /** Programs that make reports put the body in a file of another format, which Word converts on opening. */
  private async readInserts(name: string): Promise<Map<string, string>> {
    const targets = new Map<string, string>();
    await walkXml(this.parts.get(`${folderOf(name)}/_rels/${baseName(name)}.rels`), {
      open: (_, { Id, Type = "", Target = "" }) => /\/aFChunk$/i.test(Type) && targets.set(Id, Target),
    });
    for (const [id, target] of targets) {
      const partName = path.posix
        .resolve(`/${folderOf(name)}`, target)
        .slice(1)
        .toLowerCase();
      const text = await this.orWarn(partName, async () => {
        const part = this.parts.get(partName) ?? this.parts.get(decodeURI(partName));
        if (!part) throw new Error("it is missing");
        const bytes = await readAll(part);
        const inner = await parseFile({
          format: detectFormat(partName, bytes.subarray(0, HEAD_BYTES)),
          bytes,
        });
        this.parsed.attachments.push(...inner.attachments);
        this.parsed.warnings.push(...inner.warnings, ...(inner.flag ? [inner.flag] : []));
        return inner.text;
      });
      targets.set(id, `${text}\n`);
    }
    return targets;
  }

  private async addFile(name: string, part: Source): Promise<void> {
    const own = baseName(part.name);
    const attachment = await readAll(part).then(
      (bytes): Attachment | null =>
        /\.bin$|^[^.]*$/.test(baseName(name))
          ? readObject(bytes, own.replace(/\.bin$/i, ""))
          : { name: own, content: { bytes } },
      (error: unknown) => ({ name: own, content: { problem: toProblem(error) } }),
    );
    if (attachment) this.parsed.attachments.push(attachment);
  }

  /** OpenDocument embeds its own kind as a folder. A document becomes a file, and a chart gives its text. */
  private async readInnerDocument(name: string, content: Source): Promise<string> {
    const kind = /<office:body>\s*<office:(\w+)/.exec((await readAll(content)).toString())?.[1] ?? "";
    if (!Object.hasOwn(OPEN_DOCUMENT_KINDS, kind)) return textOf(content, OPEN_DOCUMENT);
    const folder = `${folderOf(name)}/`;
    const files: [string, Buffer][] = [
      [
        "mimetype",
        Buffer.from(`application/vnd.oasis.opendocument.${kind === "drawing" ? "graphics" : kind}`),
      ],
    ];
    for (const [other, part] of this.inOrder) {
      if (other.startsWith(folder) && other !== `${folder}mimetype`)
        files.push([part.name.slice(folder.length + 1), await readAll(part)]);
    }
    const zip = new ZipFile();
    // A fixed time keeps the bytes, and so the file's hash, the same at each reading.
    for (const [inner, bytes] of files)
      zip.addBuffer(bytes, inner, { compress: false, mtime: new Date(2000, 0) });
    zip.end();
    this.parsed.attachments.push({
      name: `${folderOf(content.name).slice(1)}.${OPEN_DOCUMENT_KINDS[kind]}`,
      content: { bytes: await buffer(zip.outputStream) },
    });
    return "";
  }
}

export async function readZippedXml(bytes: Buffer): Promise<Parsed> {
  const parts = await listParts(memorySource("", bytes));
  const manifest = parts.get("meta-inf/manifest.xml");
  if (manifest && (await readAll(manifest)).includes("encryption-data")) throw needsPassword();
  const [cells, headers]: string[][] = [[], []];
  if (parts.has("xl/workbook.bin")) cells.push((await import("./spreadsheet")).readSpreadsheet(bytes));
  else if (parts.has("xl/workbook.xml")) {
    for (const sheet of await readSheets(parts)) {
      const lines: string[] = [];
      for await (const rows of sheet.rows((header) => headers.push(header))) {
        for (const row of rows) lines.push(row.cells.join("\t"));
      }
      if (lines.length > 0) cells.push(`${sheet.name}\n${lines.join("\n")}`);
    }
  } else if (![...parts.keys()].some((name) => MAIN_PART.test(name))) throw unsupported();
  return new PackageReader(parts).read(cells, headers);
}
