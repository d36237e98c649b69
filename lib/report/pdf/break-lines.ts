import { LineBreaker } from "linebreak";

const UNSPACED_SCRIPT = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;
/** A space at which a line may surely end, and after it a word within which it may not. */
const SPACE_AND_WORD = /^[\w,.:] \w[\w,.']*$/;

/** Where a line may end: Unicode's rules, and a dictionary for the scripts that put no space between words. */
export function findBreaks(text: string): Set<number> {
  const breaks = new Set<number>();
  for (const { position } of new LineBreaker(text)) breaks.add(position);
  for (const { 0: stretch, index: start } of text.matchAll(UNSPACED_SCRIPT)) {
    const words = new Intl.Segmenter("th", { granularity: "word" }).segment(stretch);
    for (const { index } of words) if (index > 0) breaks.add(start + index);
  }
  return breaks;
}

/** How many characters go on a line that has room for `room` of them, and for any spaces after those; 0 if none can. */
export function findLineEnd(text: string, room: number): number {
  const space = text.lastIndexOf(" ", room);
  if (space > 0 && SPACE_AND_WORD.test(text.slice(space - 1, Math.max(room + 1, space + 2))))
    return space + 1;
  return [...findBreaks(text)].findLast((at) => !text.slice(room, at).trim()) ?? 0;
}
