// Tells scripts apart by the shape of their bytes, which works on a file name too short for statistics.
import iconv from "iconv-lite";

const CYRILLIC_PAGES = ["windows-1251", "cp866", "koi8-r"];
const CYRILLIC_WORD = /(?<![\p{L}])(?:[А-ЯЁЄЇЎІ]?[а-яёєїўі]+|[А-ЯЁЄЇЎІ]+)(?![\p{L}])/gu;
/** These make up two thirds of Russian text, and of Ukrainian nearly as much. */
const FREQUENT_CYRILLIC = /[оеаинтсрвлкі]/gi;
const FREQUENT_HANGUL =
  /[가각간감개거건게결경계고공과관교구국그금기나내는니다단당대도동되된드들등라람래러로록료를름리마만매면명모목무문물미바발방배법변보본부분비사산상생서선설성세소수스습시식신실아안않야약어업없에여역연영예오외요용우운원월위유으은을음의이인일임입있자작장재적전정제조종주중지진차청체최출치터토통트파표품프하학한할함합항해했행현화확회획]/g;

/** Two or more of the characters that each code page sets apart as its commonest. The narrower come first. */
const COMMON_RUNS: [codePage: string, runs: RegExp, mustHold?: RegExp][] = [
  ["shift_jis", /(?:\x82[\x9f-\xf1]|\x83[@-\x96]|\x81[A-v]|[\x88-\x98][@-~\x80-\xfc]){2,}/g],
  ["euc-kr", /(?:[\xb0-\xc8][\xa1-\xfe])+/g],
  ["euc-jp", /(?:[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]){2,}/g, /[ぁ-ん]{2}|[ァ-ヶ]{3}|の/],
  ["gb18030", /(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe]){2,}/g],
  ["big5", /(?:[\xa1\xa4-\xc6][@-~\xa1-\xfe]){2,}/g],
];

function lengthOf(matches: string[] | null): number {
  return matches?.join("").length ?? 0;
}

function countHigh(text: string): number {
  return text.replace(/[\0-\x7f]+/g, "").length;
}

/** From 0 to 1: how much of it is well-formed words, times how usual their letters are. */
function likenessToCyrillic(bytes: Buffer, codePage: string): number {
  const text = iconv
    .decode(bytes, codePage)
    .replace(/[«»№–—…“”│║\xa0]|(?<!\p{L})[\u2500-\u259f]+(?!\p{L})/gu, " ");
  const words = text.match(CYRILLIC_WORD) ?? [];
  const letters = words.join("");
  if (letters.length < countHigh(text) * 0.9 || !words.some((word) => new Set(word).size > 2)) return 0;
  // KOI8-R and Windows-1251 swap the cases, and most text is in small letters.
  const weight = lengthOf(letters.match(/\p{Ll}/gu)) * 2 > letters.length ? 1 : 0.8;
  return (weight * lengthOf(letters.match(FREQUENT_CYRILLIC))) / letters.length;
}

export function guessCyrillic(bytes: Buffer): { codePage: string; likeness: number } {
  const scores = CYRILLIC_PAGES.map((codePage) => likenessToCyrillic(bytes, codePage));
  const likeness = Math.max(...scores);
  return { codePage: CYRILLIC_PAGES[scores.indexOf(likeness)], likeness };
}

/** Common Chinese characters have the same bytes as Hangul, but Korean puts spaces between its words. */
function isKorean(text: string): boolean {
  if (/[가-힣]{16}/.test(text)) return false;
  const syllables = countHigh(text);
  return (
    lengthOf(text.match(FREQUENT_HANGUL)) >= syllables * 0.45 ||
    (syllables >= 5 && /[가-힣] [가-힣]/.test(text) && !/[\u4e00-\u9fff]/.test(text))
  );
}

export function guessEastAsian(bytes: Buffer): string | undefined {
  const raw = bytes.toString("latin1");
  const high = countHigh(raw);
  return COMMON_RUNS.find(([codePage, runs, mustHold]) => {
    const inRuns = (raw.match(runs) ?? []).join("");
    if (inRuns.length < 4 || countHigh(inRuns) < high * 0.8) return false;
    const text = iconv.decode(bytes, codePage);
    if (text.includes("\ufffd") || mustHold?.test(text) === false) return false;
    return codePage !== "euc-kr" || isKorean(text);
  })?.[0];
}
