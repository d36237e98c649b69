import { htmlToText } from "../office/html";
import { isBlank } from "../strings";

const SAMPLED_WORDS = 200;
/** A plain part this short that the other form does not repeat only says where the message is. */
const STUB_CHARACTERS = 400;

/** The share of a text's words that another lacks, whatever their wrapping. */
export function shareMissing(text: string, other: string): number {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]{2,12}/gu) ?? [];
  const step = Math.ceil(words.length / SAMPLED_WORDS);
  const sample = words.filter((_, index) => index % step === 0);
  const packed = other.toLowerCase().replace(/[\s>]+/g, "");
  return sample.filter((word) => !packed.includes(word)).length / Math.max(1, sample.length);
}

/** Two forms of one body should say the same. When they do not, no words of the sender's are dropped. */
export function mergeBodies(plain: string, rich: string): string {
  if (isBlank(plain)) return rich;
  if (shareMissing(rich, plain) < 0.25) return plain;
  const isStub =
    plain.length < STUB_CHARACTERS && /html|brows|view|display|client|reader|mime|version/i.test(plain);
  return isStub || shareMissing(plain, rich) < 0.5 ? rich : `${plain.trimEnd()}\n\n${rich}`;
}

export function chooseBody(plain: string, html: string): string {
  if (isBlank(plain)) return htmlToText(html);
  // Converting costs more than all the rest of a message, and is seldom needed.
  const rough = html.replace(/<(style|script|title|xml)\b[^<]*(?:<!--[^<]*)?|<[^<>]*>|&#?\w+;/gi, " ");
  return shareMissing(rough, plain) < 0.25 && !/&#\w+;&#/.test(html)
    ? plain
    : mergeBodies(plain, htmlToText(html));
}
