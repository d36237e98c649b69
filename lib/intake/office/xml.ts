import { SaxesParser } from "saxes";
import { encodingNamed } from "../bytes/charsets";
import { decodeSource, encodingOfHead } from "../bytes/encoding";
import { ExpansionBudget } from "../bytes/expansion";
import { readHead, type Source } from "../bytes/source";
import { listZip } from "../bytes/zip";

export type Parts = Map<string, Source>;

/** The parts of a DOCX, XLSX or the like, by their paths inside it in lower case. */
export async function listParts(source: Source): Promise<Parts> {
  const { sources: entries } = await listZip(source, new ExpansionBudget(source.size));
  return new Map(entries.map((entry) => [entry.name.slice(source.name.length + 1).toLowerCase(), entry]));
}

/** Names come without their prefixes, which differ between writers and between strict and transitional files. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function attribute(attributes: Record<string, string>, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => localName(key) === name)?.[1];
}

/** By its mark, or else by its declaration, unless that names UTF-16 in bytes that plainly are not. */
export function encodingOfXml(head: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString("latin1", 0, 200))?.[1];
  const named = encodingNamed(declared);
  return encodingOfHead(head) ?? (named && !/^(utf|iso-2022|hz)/.test(named) ? named : undefined);
}

/** Pauses after each chunk, so that the caller can hand on what the handlers have gathered. */
export async function* streamXml(part: Source, handlers: XmlHandlers): AsyncGenerator<void> {
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  parser.on("opentag", (tag) => handlers.open?.(localName(tag.name), tag.attributes));
  parser.on("closetag", (tag) => handlers.close?.(localName(tag.name)));
  parser.on("text", (text) => handlers.text?.(text));
  parser.on("cdata", (text) => handlers.text?.(text));
  // Office reads past characters that XML forbids, and exporters write them.
  parser.on("error", (error) => {
    if (!/disallowed character|malformed character entity/.test(error.message)) throw error;
  });
  for await (const text of decodeSource(part, encodingOfXml(await readHead(part, 200)) ?? "utf-8")) {
    parser.write(text);
    yield;
  }
  parser.close();
}

export async function walkXml(part: Source | undefined, handlers: XmlHandlers): Promise<void> {
  if (!part) return;
  const chunks = streamXml(part, handlers);
  while (!(await chunks.next()).done);
}
