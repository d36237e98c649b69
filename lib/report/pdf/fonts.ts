import { readFileSync } from "node:fs";
import path from "node:path";
import { create, type Font } from "fontkit";
import { isCheckout, packagePath } from "@/lib/installation";

export interface Typeface {
  family: "serif" | "sans" | "mono";
  weight: number;
}

/** One font file at one weight. */
export interface Face {
  name: string;
  font: Font;
  unitsPerEm: number;
}

const TEXT_FAMILIES = { serif: "source-serif-4", sans: "inter", mono: "source-code-pro" };

/** Fonts that shape their script, each tried only for that script's own blocks. */
const SCRIPT_FAMILIES = [
  "arabic",
  "hebrew",
  "devanagari",
  "thai",
  "bengali",
  "tamil",
  "telugu",
  "gujarati",
  "gurmukhi",
  "kannada",
  "malayalam",
  "sinhala",
  "khmer",
  "myanmar",
  "ethiopic",
].map((script) => ({
  family: `noto-sans-${script}`,
  subset: script,
  pattern: new RegExp(`\\p{Script_Extensions=${script[0].toUpperCase()}${script.slice(1)}}`, "u"),
}));

const SYMBOL_FILE = "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
/** Coarse, but it has every character of Unicode's basic plane. */
const LAST_RESORT_FILE = "@fontsource/unifont/files/unifont-latin-400-normal.woff";

const EAST_ASIAN =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Bopomofo}\uFF00-\uFFEF]/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** An install has only the files that scripts/build/fonts.js picks. */
function readPackageFile(specifier: string): Buffer {
  return readFileSync(
    /* turbopackIgnore: true */ packagePath(isCheckout() ? "node_modules" : "dist/fonts", specifier),
  );
}

const subsetsByFamily = new Map<string, { subset: string; pattern: RegExp }[]>();

/** Fontsource cuts a font into subsets, and lists the characters of each. */
function findSubsets(family: string, character: string): string[] {
  let subsets = subsetsByFamily.get(family);
  if (!subsets) {
    const list = readPackageFile(`@fontsource-variable/${family}/unicode.json`).toString();
    subsets = Object.entries(JSON.parse(list) as Record<string, string>)
      .map(([subset, ranges]) => ({
        subset: subset.replace(/[[\]]/g, ""),
        pattern: new RegExp(`[${ranges.replace(/(?:,?U\+)?([0-9a-f]+)/gi, "\\u{$1}")}]`, "u"),
      }))
      .reverse();
    subsetsByFamily.set(family, subsets);
  }
  return subsets.filter(({ pattern }) => pattern.test(character)).map(({ subset }) => subset);
}

/** Chinese, Japanese and Korean draw some shared characters differently; the text around them tells which. */
export function guessEastAsianFamily(text: string): string {
  if (/[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text)) return "noto-sans-jp";
  return /\p{Script=Hangul}/u.test(text) ? "noto-sans-kr" : "noto-sans-sc";
}

/** The files that may hold a character, best first. */
function* listFiles(character: string, { family }: Typeface, eastAsianFamily: string): Generator<string> {
  const file = (name: string, subset: string): string =>
    `@fontsource-variable/${name}/files/${name}-${subset}-wght-normal.woff2`;
  const filesOf = (name: string): string[] =>
    findSubsets(name, character).map((subset) => file(name, subset));

  yield* filesOf(TEXT_FAMILIES[family]);
  for (const script of SCRIPT_FAMILIES) {
    if (script.pattern.test(character)) yield file(script.family, script.subset);
  }
  if (EAST_ASIAN.test(character)) {
    for (const name of [eastAsianFamily, "noto-sans-sc", "noto-sans-tc", "noto-sans-jp", "noto-sans-kr"]) {
      yield* filesOf(name);
    }
  }
  if (/\p{Emoji}/u.test(character)) yield* filesOf("noto-emoji");
  yield SYMBOL_FILE;
  yield LAST_RESORT_FILE;
}

/** Finds the face for a character with its marks; null if no font has it. */
type FaceFinder = (cluster: string, typeface: Typeface, eastAsianFamily: string) => Face | null;

/** Fonts are opened as they are needed, and for one document only, so that no report affects the next. */
export function createFaceFinder(): FaceFinder {
  const faces = new Map<string, Face>();
  const found = new Map<string, Face | null>();

  function open(file: string, weight: number): Face {
    const isVariable = file.startsWith("@fontsource-variable");
    const name = `${path.parse(file).name.replace("-wght-normal", "")}${isVariable ? `-${weight}` : ""}`;
    if (!faces.has(name)) {
      const font = create(readPackageFile(file)) as Font;
      const { unitsPerEm } = font;
      faces.set(name, { name, unitsPerEm, font: isVariable ? font.getVariation({ wght: weight }) : font });
    }
    return faces.get(name)!;
  }

  function search(cluster: string, typeface: Typeface, eastAsianFamily: string): Face | null {
    const characters = [...cluster.replace(INVISIBLE, "")];
    let partial: Face | null = null;
    for (const file of listFiles(characters[0] ?? " ", typeface, eastAsianFamily)) {
      const face = open(file, typeface.weight);
      const held = characters.map((character) => face.font.hasGlyphForCodePoint(character.codePointAt(0)!));
      if (held.every(Boolean)) return face;
      if (held[0]) partial ??= face;
    }
    return partial;
  }

  return (cluster, typeface, eastAsianFamily) => {
    const key = `${typeface.family}${typeface.weight}${eastAsianFamily}${cluster}`;
    if (!found.has(key)) found.set(key, search(cluster, typeface, eastAsianFamily));
    return found.get(key)!;
  };
}
