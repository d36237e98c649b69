// What EML, MSG and PST messages have in common.
import { isBlank } from "../strings";

export function formatAddress(name: string | undefined, address: string | undefined): string {
  // Exchange's internal addresses (/O=…) mean nothing to a reader.
  const shown = address && (!address.startsWith("/") || !name) ? address : "";
  if (!name || name.replace(/^'|'$/g, "") === shown) return shown;
  return shown ? `${name} <${shown}>` : name;
}

export function joinAddresses(addresses: string[]): string | null {
  return addresses.filter((address) => !isBlank(address)).join("; ") || null;
}

interface Part {
  name: string;
  mediaType: string;
  contentId: string;
  /** The message itself says that the part is shown in its body. */
  isEmbedded: boolean;
}

/** A picture that the body displays. One that is merely attached, even "inline", is a document. */
export function isInlineImage({ name, mediaType, contentId, isEmbedded }: Part, html: string): boolean {
  const isImage = /^image\//i.test(mediaType) || /\.(png|jpe?g|gif|bmp|emz|wmz|emf|wmf|svg)$/i.test(name);
  const id = contentId.replace(/^<|>$/g, "");
  return isImage && (isEmbedded || (id !== "" && html.includes(`cid:${id}`)));
}

export const LINKED_ATTACHMENT = {
  code: "missing_attachment",
  reason: "The message only links to this attachment, or it was never downloaded. Ask for the file itself.",
} as const;
