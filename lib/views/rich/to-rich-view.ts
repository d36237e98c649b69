import { parseHTML } from "linkedom";
import { parse, serialize } from "parse5";
import { countOf, isBlank, shorten } from "@/lib/intake/strings";
import { VIEW_LIMITS } from "../limits";
import type { RichElement, RichNode, RichView } from "../types";
import { allowAttribute, allowDeclaration, allowTag } from "./allowed";
import { cascade, type Style, type Styles } from "./cascade";
import { type FindPicture, InlinePictures } from "./inline-pictures";

const [ELEMENT, TEXT] = [1, 3];
const CHANGES: Record<string, string> = { ins: "Inserted", del: "Deleted" };

interface RichOptions extends Pick<RichView, "label" | "width"> {
  findPicture: FindPicture;
}

/** The first parser mends the markup as a browser would, and the second can match selectors. */
export function parseMarkup(html: string): Document {
  return parseHTML(serialize(parse(html, { scriptingEnabled: false }))).document;
}

function isHidden(element: Element, style: Style): boolean {
  return (
    element.hasAttribute("hidden") || style.get("display") === "none" || style.get("visibility") === "hidden"
  );
}

/** Copies what is allowed into a new tree. No markup is passed on, so no browser can read it differently. */
class TreeBuilder {
  readonly styles = new Map<string, number>();
  readonly pictures: InlinePictures;
  readonly leftOut = { remote: 0, unreadable: 0, hasHiddenText: false, isCut: false };
  private readonly stylesOf: (element: Element) => Styles;
  private readonly hasPlaces: boolean;
  private elements = 0;
  private characters = 0;

  constructor(document: Document, { label, findPicture }: RichOptions) {
    this.stylesOf = cascade(document);
    this.pictures = new InlinePictures(findPicture);
    this.hasPlaces = label === "Slides";
  }

  async copy(node: Node, depth: number): Promise<RichNode[]> {
    this.leftOut.isCut ||= this.elements >= VIEW_LIMITS.elements || this.characters >= VIEW_LIMITS.characters;
    if (this.leftOut.isCut) return [];
    if (node.nodeType === TEXT) return [this.copyText(node.textContent ?? "")];
    if (node.nodeType !== ELEMENT) return [];
    const element = node as Element;
    const name = element.localName.toLowerCase();
    const tag = allowTag(name);
    if (!tag) return [];
    const { own, before } = this.stylesOf(element);
    const hidden = isHidden(element, own);
    if (hidden && isBlank(element.textContent)) return [];
    if (hidden) own.delete("display");
    this.elements++;
    if (name === "img") return this.copyPicture(element, own);

    const children: RichNode[] = before?.has("content") ? [this.copyMarker(before)] : [];
    if (name === "input" && element.getAttribute("type") !== "hidden")
      children.push(this.copyText(element.getAttribute("value") ?? ""));
    for (const child of element.childNodes)
      for (const copy of await this.copy(child, depth + 1)) children.push(copy);
    if (depth > VIEW_LIMITS.depth)
      return /^(p|div|tr|li|br)$/.test(tag) ? [...children, { tag: "br" }] : children;

    const attributes = Object.fromEntries(
      [...element.attributes].flatMap(({ name, value }) =>
        allowAttribute(name, value) ? [[name, value]] : [],
      ),
    );
    const address = name === "a" && element.getAttribute("href");
    if (address) Object.assign(attributes, { "data-role": "link", title: shorten(address, 300) });
    if (Object.hasOwn(CHANGES, tag)) attributes.title = CHANGES[tag];
    if (hidden) Object.assign(attributes, { "data-role": "hidden", title: "Hidden in the original" });
    this.leftOut.hasHiddenText ||= hidden;
    return [{ tag, attributes, style: this.placeStyle(own), children }];
  }

  private copyText(text: string): string {
    const kept = text.slice(0, VIEW_LIMITS.characters - this.characters);
    this.characters += kept.length;
    this.leftOut.isCut ||= kept !== text;
    return kept;
  }

  private copyMarker(style: Style): RichElement {
    // Word's bullets are letters of a font that only Windows has.
    style.set("--before", (style.get("content") ?? "").replace(/[\uf000-\uf0ff]/g, "•"));
    return { tag: "span", attributes: { "data-role": "marker" }, style: this.placeStyle(style) };
  }

  private async copyPicture(element: Element, style: Style): Promise<RichNode[]> {
    const address = element.getAttribute("src")?.trim() ?? "";
    const alt = shorten(element.getAttribute("alt")?.trim() ?? "", 300);
    const width = element.getAttribute("width") ?? "";
    const picture = await this.pictures.add(address);
    if (picture !== null) {
      const attributes = { alt, ...(allowAttribute("width", width) && { width }) };
      return [{ tag: "img", picture, attributes, style: this.placeStyle(style) }];
    }
    const isRemote = /^(https?:|ftp:)?\/\//i.test(address);
    this.leftOut[isRemote ? "remote" : "unreadable"]++;
    // Spacers and tracking pixels are counted, but take no room.
    if (/^[0-3](px)?$/.test(width) || /^[0-3](px)?$/.test(element.getAttribute("height") ?? "")) return [];
    const title = isRemote ? `Not fetched: ${shorten(address, 300)}` : "This picture cannot be shown";
    const attributes = { "data-role": "absent", title };
    const place = this.hasPlaces ? this.placeStyle(style) : undefined;
    return [{ tag: "span", attributes, style: place, children: alt ? [this.copyText(alt)] : [] }];
  }

  private placeStyle(style: Style): number | undefined {
    const allowed = [...style].filter(([name, value]) => allowDeclaration(name, value, this.hasPlaces));
    if (allowed.length === 0) return undefined;
    const key = JSON.stringify(Object.fromEntries(allowed));
    if (!this.styles.has(key)) this.styles.set(key, this.styles.size);
    return this.styles.get(key);
  }
}

function listRemarks({ remote, unreadable, hasHiddenText, isCut }: TreeBuilder["leftOut"]): string[] {
  return [
    isCut && "It is too long to show whole, so this is only its start. The text has the rest.",
    hasHiddenText && "Text that the original hides is shown in a dashed frame.",
    remote > 0 &&
      `${countOf(remote, "picture")} on the internet ${remote === 1 ? "was" : "were"} not fetched.`,
    unreadable > 0 && `${countOf(unreadable, "picture")} cannot be shown.`,
  ].filter((remark) => typeof remark === "string");
}

export async function toRichView(document: Document, options: RichOptions): Promise<RichView> {
  const builder = new TreeBuilder(document, options);
  const nodes = await builder.copy(document.body, 0);
  return {
    ...{ kind: "rich", label: options.label, width: options.width, nodes },
    styles: [...builder.styles.keys()].map((style) => JSON.parse(style) as Record<string, string>),
    pictures: builder.pictures.addresses,
    remarks: listRemarks(builder.leftOut),
  };
}
