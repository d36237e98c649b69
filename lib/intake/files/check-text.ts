// The net under all readers: text that no person wrote is a sign that a file was misread.
import { type Problem, UNDECODABLE } from "../problems";
import { countOf } from "../strings";

const SAMPLE_CHARACTERS = 3000;
const SHORTEST = 100;

const MARKUP =
  /<\/[a-z][\w:.-]*>|<[a-z?!][\w:.-]*(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))*\s*[/?]?>|\\[a-z]{1,20}-?\d+ ?|\{\\\*?\\?[a-z]+|\\'[0-9a-f]{2}|[{;]\s*[a-z-]{3,30}\s*:[^;{}\n]{1,60}(?=[;}])/gi;
/** Base64 and BinHex, uuencoding, hexadecimal dumps, and quoted-printable. */
const ENCODED =
  /(?=[\w+/]{0,50}[a-z][A-Z\d])[A-Za-z\d+/]{56,}|^M[ -`]{60}$|^(?=.{0,60}\d)(?=.{0,60}[A-Z])[!-r]{64}$|[\dA-Fa-f]{100,}|(?:=[89A-F][\dA-F]){3,}/gm;
const BROKEN = /[\x01-\x08\x0e-\x13\x15-\x1a\x1c-\x1f\x80-\x9f\ufffd]/g;

/** The start, the middle and the end of a long text. */
function sampleOf(text: string): string {
  if (text.length <= SAMPLE_CHARACTERS * 3) return text;
  const middle = (text.length - SAMPLE_CHARACTERS) >> 1;
  return [0, middle, text.length - SAMPLE_CHARACTERS]
    .map((at) => text.slice(at, at + SAMPLE_CHARACTERS))
    .join("\n");
}

function countSpaces(text: string): number {
  let spaces = 0;
  for (let at = text.indexOf(" "); at !== -1; at = text.indexOf(" ", at + 1)) spaces++;
  return spaces;
}

function shareOf(pattern: RegExp, sample: string): number {
  return 1 - sample.replace(pattern, "").length / sample.length;
}

export function checkText(text: string): Problem[] {
  if (text.length < SHORTEST) return text.includes("\ufffd") ? [UNDECODABLE] : [];
  const sample = sampleOf(text);
  const problems: Problem[] = [];
  if (shareOf(BROKEN, sample) > 0.1) {
    const reason =
      "Much of its text is signs that could not be decoded. Review the native file, and check its encoding.";
    problems.push({ code: "undecodable", reason });
  } else if (text.includes("\ufffd")) problems.push(UNDECODABLE);
  // Most texts are passed by these first, cheap looks.
  if (/[<\\{]/.test(sample) && shareOf(MARKUP, sample) > 0.5) {
    const reason =
      "Its text is mostly markup, so its format was probably not recognised. Review the native file.";
    problems.push({ code: "mostly_markup", reason });
  } else if (
    countSpaces(sample) < sample.length / 10 &&
    shareOf(
      ENCODED,
      sample.replace(/https?:\/\/\S+/g, (link) => " ".repeat(link.length)),
    ) > 0.5
  ) {
    const reason =
      "Its text is mostly encoded data, such as base64, which may hide a file. Review the native file.";
    problems.push({ code: "mostly_encoded", reason });
  }
  return problems;
}

/** A file's styles and fonts take some room however little it says, and its pictures may take much more. */
export function checkAmount(characters: number, fileBytes: number, extension: string): Problem[] {
  const overhead = /^(pp[ts][xm]?|odp)$/.test(extension) ? 500_000 : extension === "pdf" ? 150_000 : 60_000;
  const isLittle = fileBytes > overhead && characters < Math.max(250, fileBytes / 10_000);
  if (!isLittle) return [];
  const size = `${Math.round(fileBytes / 1024).toLocaleString("en-US")} KB`;
  const reason = `A file of ${size} gave only ${countOf(characters, "character")}. The rest may be pictures, or was not read. Review the native file.`;
  return [{ code: "little_text", reason }];
}
