import { analyse } from "chardet";
import iconv from "iconv-lite";
import { guessCyrillic, guessEastAsian } from "./scripts";

const SAMPLE_BYTES = 16 * 1024;
const ENOUGH_FOR_STATISTICS = 16;

/** Most usual first: a later one must explain the bytes better to win. */
const LATIN = ["windows-1252", "windows-1250", "macintosh", "cp850"];
/** Zips and other DOS formats use the DOS code page first. */
export const DOS_FIRST = ["cp850", "windows-1252", "cp852"];
const OTHER_SCRIPTS = ["windows-1251", "shift_jis", "gb18030", "big5", "euc-kr", "euc-jp", "koi8-r", "cp866"];
const RARER = ["windows-1253", "windows-1254", "windows-1255", "windows-1256"];
export const CODE_PAGES = [...LATIN, ...OTHER_SCRIPTS, ...RARER];

const WINDOWS_NAMES: Record<string, string> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

/** What a wrong Latin code page makes: signs inside words, capitals after small letters, unassigned bytes. */
const ODD =
  /\ufffd|[\x80-\x9f\u2500-\u259f]|\p{L}[^\p{L}\x00-\x7f’‘´–—…\xa0\xad·®“”](?=\p{L})|\p{Ll}(?=[^\x00-\x7f])\p{Lu}|\p{L}[‚„†‡ˆ‰‹¤¦¨¯¸³¹¿¡£¥]|[ƒ¤¦¨¯¸ˆ˜]|[ìù]\p{L}|\p{L}[“”]\p{Ll}| [ŠŽ] |(?<!\p{L})ô[^t\P{L}]|[.,!?]ö/gu;

/** Settles a tie: the accented letters that Europe's languages use most. */
const USUAL_LETTERS = /[éèàüöäßñçãáíóúêåøąćęłńśżčěřšžůýő]/g;

/** Keeps the stretches around bytes above 127: the ASCII between them says nothing about the code page. */
function evidenceIn(bytes: Buffer): string {
  const raw = bytes.toString("latin1");
  const isLoadFile = /\x14|(^|[\n|,])\xfe/.test(raw);
  const text = !isLoadFile
    ? raw
    : raw.replace(/^\xfe|\xfe?\x14\xfe?|\xfe(?=[\r\n|,]|$)|(?<=[\n|,])\xfe/g, " ");
  let evidence = "";
  // A rule or a margin of one sign is no word of any script.
  const collapsed = text.replace(/([\x80-\xff])\1{3,}/g, "$1");
  let end = 0;
  for (const { 0: stretch, index } of collapsed.matchAll(/(?:[\x80-\xff][ -~]{0,12}){1,2000}/g)) {
    const lead = collapsed.slice(Math.max(end, index - 12), index).replace(/^[^]*[^ -~]/, "");
    evidence += `${lead}${stretch} `;
    end = index + stretch.length;
    if (evidence.length > SAMPLE_BYTES) break;
  }
  return evidence;
}

function oddities(bytes: Buffer, codePage: string): number {
  return iconv.decode(bytes, codePage).match(ODD)?.length ?? 0;
}

/** Whether every byte above 127 is one of a DAT's own signs, which leaves nothing to guess. */
export function hasOnlyLoadFileSigns(bytes: Buffer): boolean {
  return !/[\x80-\xad\xaf-\xff]/.test(evidenceIn(bytes));
}

/** Western text has accents here and there; other scripts have whole runs of high bytes. */
function guessOtherScript(evidence: string, bytes: Buffer): string | undefined {
  const high = evidence.match(/[\x80-\xff]/g)?.length ?? 0;
  const { codePage: cyrillic, likeness } = guessCyrillic(bytes);
  const isShort = high < ENOUGH_FOR_STATISTICS;
  // Greek and Hebrew make well-formed words of Windows-1251 too, but not of DOS 866.
  if (likeness >= (cyrillic === "cp866" ? 0.3 : 0.6)) return cyrillic;
  const eastAsian = guessEastAsian(bytes);
  if (eastAsian) return eastAsian;
  if (isShort && likeness >= 0.3) return cyrillic;
  const inRuns = (evidence.match(/(?:[\x80-\xff]{2,}|[\x81-\x83][@-~]){2,}|[\x80-\xff]{3,}/g) ?? []).join("");
  if (inRuns.replace(/[^\x80-\xff]/g, "").length * 2 <= high) return undefined;
  const words = Buffer.from((evidence.match(/(?:[\x80-\xff][@-~]?)+/g) ?? []).join(" "), "latin1");
  return analyse(words)
    .map(({ name }) => WINDOWS_NAMES[name.toLowerCase()] ?? name.toLowerCase())
    .find(
      (name) =>
        CODE_PAGES.includes(name) && !LATIN.includes(name) && !iconv.decode(bytes, name).includes("\ufffd"),
    );
}

/** The code page of text that is plainly not in the Western alphabet that it claims. */
export function findOtherScript(bytes: Buffer): string | undefined {
  const evidence = evidenceIn(bytes);
  const signs = new Set(evidence.match(/[\x80-\xff]/g));
  return signs.size >= 10 ? guessOtherScript(evidence, Buffer.from(evidence, "latin1")) : undefined;
}

/** The likeliest legacy code page of bytes that are not Unicode. */
export function guessCodePage(bytes: Buffer, latin = LATIN): string {
  const evidence = evidenceIn(bytes);
  const sample = Buffer.from(evidence, "latin1");
  const otherScript = guessOtherScript(evidence, sample);
  if (otherScript) return otherScript;
  const scores = latin.map((codePage) => oddities(sample, codePage));
  const best = Math.min(...scores);
  if (scores[0] <= best * 2) return latin[0];
  const usual = (codePage: string): number =>
    iconv.decode(sample, codePage).match(USUAL_LETTERS)?.length ?? 0;
  return latin.filter((_, index) => scores[index] === best).sort((a, b) => usual(b) - usual(a))[0];
}
