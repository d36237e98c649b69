import type { Glyph } from "fontkit";
import type { Face } from "./fonts";
import type { Step } from "./shape-text";

/** The part of PDFKit's own font object that keeps the subset of glyphs to embed. */
interface KitFont {
  id: string;
  ref: () => unknown;
  encode: (text: string, features: string[]) => [codes: string[], positions: unknown];
}

export interface EmbeddedFace {
  /** Puts the font among the current page's resources, and returns its name there. */
  addToPage: () => string;
  /** A step inside the strings of a TJ operator: its glyph's code, and any kerning after it. */
  write: (step: Step) => string;
}

/**
 * PDFKit would shape each text again, slowly and without knowing its direction, and would take two weights of one
 * file for the same font. So it is handed a font with a name of its own, and asked only for each glyph's code.
 */
export function embedFace(document: PDFKit.PDFDocument, face: Face): EmbeddedFace {
  let wanted: Glyph;
  const overrides: Record<string | symbol, unknown> = {
    postscriptName: face.name,
    layout: () => ({ glyphs: [wanted], positions: [] }),
  };
  const proxy = new Proxy(face.font, {
    get(target, key) {
      const value: unknown = Object.hasOwn(overrides, key) ? overrides[key] : Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
  document.registerFont(face.name, proxy as unknown as Buffer).font(face.name);
  const font = (document as unknown as { _font: KitFont })._font;
  const written = new Map<Step, string>();

  return {
    addToPage() {
      document.page.fonts[font.id] ??= font.ref();
      return font.id;
    },
    write(step) {
      let text = written.get(step);
      if (text === undefined) {
        wanted = step.glyph;
        const [[code]] = font.encode("", []);
        const kerning = Math.round(((wanted.advanceWidth - step.xAdvance) * 1e5) / face.unitsPerEm) / 100;
        written.set(step, (text = kerning === 0 ? code : `${code}>${kerning}<`));
      }
      return text;
    },
  };
}
