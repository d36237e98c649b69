// Applies a file's style sheets here, so that none reaches the browser, where it could select the page's own elements.
import type { Container, Declaration, Rule } from "postcss";
import parseCss from "postcss-safe-parser";

export type Style = Map<string, string>;

interface Ranked {
  name: string;
  value: string;
  rank: number;
}

export interface Styles {
  own: Style;
  /** Of its ::before, in which Word's numbered paragraphs keep their numbers. */
  before?: Style;
}

const INLINE = 1e7;
const IMPORTANT = 1e8;
const BEFORE = /::?before$/;

function parse(css: string): Container {
  // The parser would otherwise look on the disk for a source map that a comment names.
  return parseCss(css, { map: { prev: false } }) as Container;
}

function rank(container: Container, base: number): Ranked[] {
  const declarations = (container.nodes ?? []).filter((node): node is Declaration => node.type === "decl");
  return declarations.map(({ prop, value, important }) => ({
    name: prop.startsWith("--") ? prop : prop.toLowerCase(),
    value: value.replace(/\s+/g, " ").trim(),
    rank: base + (important ? IMPORTANT : 0),
  }));
}

function specificity(selector: string): number {
  const count = (pattern: RegExp): number => selector.match(pattern)?.length ?? 0;
  return count(/#/g) * 1e4 + count(/[.[:]/g) * 100 + count(/(^|[\s>+~])[a-z]/gi);
}

/** Those for every screen. Rules for narrow screens and for paper are passed over. */
function listRules(container: Container): Rule[] {
  return (container.nodes ?? []).flatMap((node) => {
    if (node.type === "rule") return node;
    const applies =
      node.type === "atrule" && node.name === "media" && /^(only )?(screen|all)$/i.test(node.params);
    return applies ? listRules(node) : [];
  });
}

function settle(declarations: Ranked[]): Style {
  const style: Style = new Map();
  for (const { name, value } of declarations.sort((first, second) => first.rank - second.rank)) {
    // A shorthand undoes its longhands only if it comes after them.
    style.delete(name);
    style.set(name, value);
  }
  return style;
}

/** Gives a function that tells each element's declarations, as a browser would rank them. */
export function cascade(document: Document): (element: Element) => Styles {
  const classes = new Set(
    [...document.querySelectorAll("[class]")].flatMap(({ classList }) => [...classList]),
  );
  const [own, before] = [new Map<Element, Ranked[]>(), new Map<Element, Ranked[]>()];
  function select(selector: string): Element[] {
    // Word writes hundreds of styles that nothing uses.
    const named = Array.from(selector.matchAll(/\.([\w-]+)/g), ([, name]) => name);
    if (/:(hover|active|focus|visited|has)/.test(selector) || named.some((name) => !classes.has(name)))
      return [];
    try {
      return [...document.querySelectorAll(selector)];
    } catch {
      return [];
    }
  }
  const sheets = [...document.querySelectorAll("style")].filter(
    (sheet) => sheet.getAttribute("media") !== "print",
  );
  for (const rule of sheets.flatMap((sheet) =>
    listRules(parse(sheet.textContent.replace(/<!--|-->/g, ""))),
  )) {
    for (const selector of rule.selectors) {
      const declarations = rank(rule, specificity(selector));
      const found = BEFORE.test(selector) ? before : own;
      for (const element of select(selector.replace(BEFORE, "")))
        found.set(element, [...(found.get(element) ?? []), ...declarations]);
    }
  }
  return (element) => {
    const inline = element.getAttribute("style");
    const generated = before.get(element);
    return {
      own: settle([...(own.get(element) ?? []), ...(inline ? rank(parse(inline), INLINE) : [])]),
      before: generated && settle(generated),
    };
  };
}
