import { compile } from "html-to-text";
import { decodeBytes } from "../bytes/encoding";
import { type Parsed, parsedFile } from "../files/parsed";

const convert = compile({
  wordwrap: false,
  // Mail often has text outside its body element, or several of them.
  baseElements: { selectors: [], returnDomByDefault: true },
  limits: { maxInputLength: Infinity },
  formatters: {
    cell(element, walk, builder) {
      walk(element.children, builder);
      builder.addInline(" ");
    },
  },
  selectors: [
    { selector: "a", options: { ignoreHref: true } },
    ...["img", "title", "style", "script", "xml"].map((selector) => ({ selector, format: "skip" })),
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, options: { uppercase: false } })),
    ...["tr", "dt", "dd", "center", "address", "caption"].map((selector) => ({
      selector,
      format: "block",
      options: { leadingLineBreaks: 1, trailingLineBreaks: 1 },
    })),
    ...["td", "th", "option"].map((selector) => ({ selector, format: "cell" })),
  ],
});

/** Older mail leaves thousands of tags unclosed, which nests too deep to walk. Without them it is flat. */
function convertAnyDepth(html: string): string {
  try {
    return convert(html);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const flat = html.replace(/<\/?(?!style|script|title|xml)([a-z][\w:]*)[^<>]*>/gi, (_, name: string) =>
      /^(a|b|i|u|em|strong|font|span)$/i.test(name) ? "" : "<br>",
    );
    return convert(flat);
  }
}

/** What a reader would see, without addresses of links and pictures. */
export function htmlToText(html: string): string {
  return convertAnyDepth(html)
    .replaceAll("\xa0", " ")
    .replace(/\n(?:[ \t]*\n){2,}/g, "\n\n")
    .trim();
}

export function charsetOfHtml(bytes: Buffer): string | undefined {
  return /charset\s*=\s*["']?([\w-]+)/i.exec(bytes.toString("latin1", 0, 4096))?.[1];
}

export function parseHtml(bytes: Buffer, charset?: string): Parsed {
  const html = decodeBytes(bytes, charset ?? charsetOfHtml(bytes));
  const title = /<title[^>]*>([^<]{1,1000})</i.exec(html)?.[1];
  return parsedFile(htmlToText(html), { subject: title ? htmlToText(title) : null });
}
