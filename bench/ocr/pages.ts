// Seeded pages of made-up business prose, and what scanners and fax machines do to them.
import sharp from "sharp";
import { fromGrey, toGrey } from "@/lib/ocr/grey-image";
import { createRandom, type Random } from "@/lib/sampling/random";
import { scanOf } from "@/test/builders/scans";

const SUBJECTS = [
  "The supplier",
  "Our counsel",
  "Ms. Okonkwo",
  "The Rotterdam office",
  "Each party",
  "Halvorsen Freight",
  "The audit committee",
  "Dr. Whitcombe",
];
const VERBS = [
  "has not approved",
  "will renegotiate",
  "disputed",
  "must disclose",
  "quietly withdrew",
  "agreed to guarantee",
  "failed to deliver",
  "is reviewing",
];
const OBJECTS = [
  "the side letter",
  "a revised pipeline tariff",
  "the quarterly forecast",
  "every outstanding invoice",
  "the indemnity clause",
  "our exclusive licence",
  "the turbine warranty",
  "a rebate schedule",
];
const FONTS = ["Times-Roman", "Helvetica", "Courier"];
const PARAGRAPHS = 7;

function writeSentence(random: Random): string {
  const pick = (words: string[]): string => words[random.integer(words.length)];
  const ending = pick([
    `for $${(1000 + random.integer(900_000)).toLocaleString("en-US")}`,
    `before ${1 + random.integer(28)} ${pick(["March", "July", "November"])} ${2001 + random.integer(20)}`,
    `under section ${1 + random.integer(20)}.${random.integer(10)}`,
    `(see order PO-${10_000 + random.integer(90_000)})`,
    "although nobody told the board",
  ]);
  return `${pick(SUBJECTS)} ${pick(VERBS)} ${pick(OBJECTS)} ${ending}.`;
}

export interface Page {
  text: string;
  file: Buffer;
}

type Wear = (scan: Buffer, number: number, random: Random) => Promise<Buffer>;

const turn = (scan: Buffer, degrees: number): Promise<Buffer> =>
  sharp(scan)
    .rotate(degrees, { background: "white" })
    .toColourspace("b-w")
    .withDensity(300)
    .png({ compressionLevel: 1 })
    .toBuffer();

/** Black and white, blurred and speckled, in fine mode (204 by 196 dpi) or standard mode (204 by 98). */
function fax(linesPerInch: number): Wear {
  return async (scan, _, random) => {
    const tilted = sharp(await turn(scan, 0.6))
      .blur(1)
      .resize(1728, 11 * linesPerInch, { fit: "fill" });
    const page = await toGrey(tilted);
    const grain = Uint8Array.from({ length: 65_521 }, () => random.integer(70));
    const pixels = page.pixels.map((pixel, at) => (pixel + grain[at % grain.length] > 195 ? 255 : 0));
    for (let speck = 0; speck < 600; speck++) pixels[random.integer(pixels.length)] = 0;
    return fromGrey({ ...page, pixels })
      .toColourspace("b-w")
      .tiff({ compression: "ccittfax4", bitdepth: 1, xres: 204 / 25.4, yres: linesPerInch / 25.4 })
      .toBuffer();
  };
}

export const KINDS: Record<string, Wear> = {
  clean: async (scan) => scan,
  skewed: (scan, number) => turn(scan, [2, -4, 7][number % 3]),
  rotated: (scan, number) => turn(scan, [90, 180, 270][number % 3]),
  "fax-fine": fax(196),
  "fax-standard": fax(98),
};

/** A letter page of about 350 words, printed at 11 points and scanned at 300 dpi. */
export async function makePage(kind: string, number: number): Promise<Page> {
  const random = createRandom("0".repeat(64), `${kind} ${number}`);
  const writeParagraph = (): string => Array.from({ length: 4 }, () => writeSentence(random)).join(" ");
  const text = Array.from({ length: PARAGRAPHS }, writeParagraph).join("\n");
  const font = FONTS[number % FONTS.length];
  const scan = await scanOf(text, { size: [612, 792], margin: 60, font, fontSize: 11, dotsPerInch: 300 });
  return { text, file: await KINDS[kind](scan, number, random) };
}
