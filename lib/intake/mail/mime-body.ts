// Sorts the parts of a message into its body, its attachments, and what is neither.
import { decodeBytes } from "../bytes/encoding";
import { looksLikeHtml } from "../files/formats";
import { type DetachedPart, FORMATTED, type FormattedBody, type Parsed, parsedFile } from "../files/parsed";
import { charsetOfHtml, htmlToText } from "../office/html";
import { ENCRYPTED, partSkipped } from "../problems";
import { baseName, cleanText, isBlank } from "../strings";
import { chooseBody, mergeBodies } from "./choose-body";
import { escapeHtml } from "./formatted-body";
import type { MimePart } from "./mime";
import { parameterOf } from "./mime-headers";
import { isInlineImage, LINKED_ATTACHMENT } from "./parts";
import { contentOf } from "./transfer-encodings";

const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$|^application\/applefile$/;
/** Text, and parts that say something about the message, such as why it bounced. */
const BODY =
  /^text\/(plain|html|enriched|richtext|rfc822-headers|calendar)$|^message\/(delivery-status|disposition-notification)$/;
const PAGE_RESOURCE = /^text\/css$|(java|ecma)script$|font|^application\/(x-mso|vnd\.ms-officetheme)$/;
const EXTENSIONS: Record<string, string> = {
  "message/rfc822": ".eml",
  "text/html": ".html",
  "text/plain": ".txt",
  "application/pkcs7-mime": ".p7m",
  "application/x-pkcs7-mime": ".p7m",
};

export function charsetOf({ headers }: MimePart): string | undefined {
  return /charset\s*=\s*(?:3d)?["']?([\w:.-]+)/i.exec(headers.get("content-type") ?? "")?.[1];
}

/** RFC 3676: a line that ends with a space goes on in the next, if that is quoted as deeply. */
function unflow(text: string, contentType = ""): string {
  if (!/format\s*=\s*"?flowed/i.test(contentType)) return text;
  const dropsSpace = /delsp\s*=\s*"?yes/i.test(contentType);
  const lines: string[] = [];
  let openQuote: string | null = null;
  for (const line of text.split("\n")) {
    const [lead, quote] = /^(>*) ?/.exec(line) ?? ["", ""];
    const words = line.slice(lead.length);
    const isOpen = words.endsWith(" ") && words !== "-- ";
    const kept = isOpen && dropsSpace ? words.slice(0, -1) : words;
    if (quote === openQuote && words !== "-- ") lines[lines.length - 1] += kept;
    else lines.push((quote && lead) + kept);
    openQuote = isOpen ? quote : null;
  }
  return lines.join("\n");
}

class BodyReader {
  private readonly message = parsedFile("");
  private readonly others: { part: MimePart; isRelated: boolean }[] = [];
  /** In which to look for the pictures that the body shows. */
  private html = "";

  constructor(
    private readonly charset: string | undefined,
    private detached: DetachedPart[],
  ) {}

  read(root: MimePart): Parsed {
    this.message.text = this.textOf(root, null);
    for (const { part, isRelated } of this.others) this.attach(part, isRelated);
    for (const { name, bytes } of this.detached) this.message.attachments.push({ name, content: { bytes } });
    this.message[FORMATTED] = () => this.format(root);
    return this.message;
  }

  private format(root: MimePart): FormattedBody | null {
    const pieces = this.piecesOf(root, null);
    if (!pieces.some(({ isHtml }) => isHtml)) return null;
    const html = pieces
      .map(({ isHtml, text }) => (isHtml ? text : `<pre>${escapeHtml(text)}</pre>`))
      .join("");
    const pictures = this.others.flatMap(({ part }) => {
      const names = ["content-id", "content-location"].map((name) => part.headers.get(name)?.trim() ?? "");
      return names.some(Boolean) || part.type.startsWith("image/")
        ? { names: [...names, this.nameOf(part) ?? ""], bytes: contentOf(part) }
        : [];
    });
    return { html, pictures };
  }

  /** What a mail program would show, in order. Of several forms it takes the last that is HTML. */
  private piecesOf(part: MimePart, parent: MimePart | null): { text: string; isHtml: boolean }[] {
    const inner = part.parts.map((child) => this.piecesOf(child, part));
    if (part.type === "multipart/alternative")
      return inner.findLast((form) => form.some(({ isHtml }) => isHtml)) ?? inner[0] ?? [];
    if (part.parts.length > 0 || !this.isBody(part, parent)) return inner.flat();
    const text = this.decode(part);
    return isBlank(text) ? [] : [{ text, isHtml: part.type === "text/html" || looksLikeHtml(text) }];
  }

  private nameOf({ headers }: MimePart): string | undefined {
    return (
      parameterOf(headers.get("content-disposition"), "filename", this.charset) ||
      parameterOf(headers.get("content-type"), "name", this.charset)
    );
  }

  /** Text with a name is a file that someone attached, unless it is all of the message or one form of it. */
  private isBody(part: MimePart, parent: MimePart | null): boolean {
    if (!BODY.test(part.type) || /^attachment/i.test(part.headers.get("content-disposition") ?? ""))
      return false;
    if (!parent || parent.type === "multipart/alternative") return true;
    return (parent.type === "multipart/related" && parent.parts[0] === part) || !this.nameOf(part);
  }

  private decode(part: MimePart): string {
    const bytes = contentOf(part);
    if (part.type !== "text/html") return cleanText(decodeBytes(bytes, charsetOf(part)));
    const html = decodeBytes(bytes, charsetOf(part) ?? charsetOfHtml(bytes));
    this.html += html;
    return html;
  }

  private textOf(part: MimePart, parent: MimePart | null): string {
    if (part.type === "multipart/encrypted") {
      this.message.flag = ENCRYPTED;
      return "";
    }
    if (part.type === "multipart/alternative") return this.chooseAmong(part);
    if (part.parts.length > 0) {
      const texts = part.parts.map((inner) => this.textOf(inner, part));
      return texts.filter((text) => !isBlank(text)).join("\n");
    }
    if (!this.isBody(part, parent)) {
      this.others.push({ part, isRelated: parent?.type === "multipart/related" });
      return "";
    }
    const text = this.decode(part);
    if (/enriched|richtext/.test(part.type)) return text.replace(/<param>[^<]*|<\/?\w+>|<(<)/g, "$1");
    if (part.type === "text/html") return htmlToText(text);
    return (looksLikeHtml(text) && htmlToText(text)) || unflow(text, part.headers.get("content-type"));
  }

  private chooseAmong(parent: MimePart): string {
    let text = "";
    for (const part of parent.parts) {
      // Forms for watches and for interactive mail repeat the HTML.
      if (/^text\/(watch|x-amp)-html$/.test(part.type)) continue;
      if (part.type === "text/html" && this.isBody(part, parent)) text = chooseBody(text, this.decode(part));
      else if (part.type === "text/calendar") text += `\n\n${this.textOf(part, parent)}`;
      else text = mergeBodies(text, this.textOf(part, parent));
    }
    return text;
  }

  /** Apple Mail keeps a part's content in a file of its own, and at times in both places. */
  private contentFor(part: MimePart, name: string): Uint8Array | null {
    const own = contentOf(part);
    const kept =
      this.detached.find(({ number }) => number === (part.number || "1")) ??
      this.detached.find((file) => file.name.normalize() === name.normalize());
    this.detached = this.detached.filter((file) => file !== kept);
    if (own.length > 2 || (!kept && !part.headers.has("x-apple-content-length"))) return own;
    if (!kept) return null;
    return kept.name.endsWith(".emlxpart")
      ? contentOf({ ...part, body: Buffer.from(kept.bytes) })
      : kept.bytes;
  }

  private attach(part: MimePart, isRelated: boolean): void {
    const { message } = this;
    const { type: mediaType, headers } = part;
    const location = headers.get("content-location")?.trim();
    const name =
      this.nameOf(part) ||
      baseName(location?.replace(/[?#].*/, "") ?? "") ||
      `Attachment ${message.attachments.length + 1}${EXTENSIONS[mediaType] ?? ""}`;
    const bytes = this.contentFor(part, name);
    const isEmbedded = isRelated && !/^attachment/i.test(headers.get("content-disposition") ?? "");
    const contentId = headers.get("content-id")?.trim() ?? "";
    const isResource =
      PAGE_RESOURCE.test(mediaType) ||
      /\.(css|js|woff2?|ttf|eot|thmx|mso|ico)$|^(filelist|colorschememapping|item\d+|props\d+)\.xml$/i.test(
        name,
      );
    if (SIGNATURE.test(mediaType) || (isEmbedded && isResource)) return;
    if (isInlineImage({ name, mediaType, contentId, isEmbedded }, this.html)) message.inlineImages++;
    else if (!bytes || mediaType === "message/external-body") {
      message.attachments.push({ name, content: { problem: LINKED_ATTACHMENT } });
    } else {
      if (mediaType === "message/partial")
        message.warnings.push(partSkipped("The rest of this message, which was sent in pieces,"));
      const label = mediaType.startsWith("text/") ? charsetOf(part) : undefined;
      message.attachments.push({
        name,
        content: { bytes },
        charset: label,
        isMessage: mediaType === "message/rfc822",
      });
    }
  }
}

/** The text and attachments of a message or a saved page. `charset` is for raw bytes in the names of files. */
export function readMimeBody(root: MimePart, charset?: string, detached: DetachedPart[] = []): Parsed {
  return new BodyReader(charset, detached).read(root);
}
