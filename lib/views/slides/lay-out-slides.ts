import { escapeHtml } from "@/lib/intake/mail/formatted-body";
import type { FindPicture } from "../rich/inline-pictures";
import { parseMarkup, toRichView } from "../rich/to-rich-view";
import type { RichView } from "../types";

export interface Slide {
  /** An element whose `data-role` is "slide" or "paper". */
  html: string;
  notesHtml: string;
  isHidden: boolean;
}

/** A slide of which only the words are known. */
export interface SlideWords {
  paragraphs: string[];
  notes: string[];
  isHidden: boolean;
}

/** One below the other, each with its number and its notes. */
export function layOutSlides(
  slides: Slide[],
  width: number | null,
  findPicture: FindPicture,
): Promise<RichView> {
  const pieces = slides.map(({ html, notesHtml, isHidden }, index) => {
    const caption = `Slide ${index + 1} of ${slides.length}${isHidden ? " (hidden in the show)" : ""}`;
    const hasNotes = /\S/.test(notesHtml.replace(/<[^<>]*>|&nbsp;/g, ""));
    const notes = hasNotes ? `<div data-role="notes"><b>Notes</b>${notesHtml}</div>` : "";
    return `<div data-role="caption">${caption}</div>${html}${notes}`;
  });
  return toRichView(parseMarkup(pieces.join("")), { label: "Slides", width, findPicture });
}

export async function layOutWords(slides: SlideWords[]): Promise<RichView> {
  const toHtml = (paragraphs: string[]): string =>
    paragraphs.map((text) => `<p style="white-space:pre-wrap">${escapeHtml(text)}</p>`).join("");
  const drawn = slides.map(({ paragraphs, notes, isHidden }) => ({
    html: `<div data-role="paper" style="font-size:17px">${toHtml(paragraphs) || "<p><i>This slide has no words.</i></p>"}</div>`,
    notesHtml: toHtml(notes),
    isHidden,
  }));
  const view = await layOutSlides(drawn, null, async () => undefined);
  const remark = "Slides in this format are shown as their words alone, without their layout and pictures.";
  return { ...view, remarks: [remark, ...view.remarks] };
}
