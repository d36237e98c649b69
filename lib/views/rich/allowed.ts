// All that may pass from the other side's markup to the browser. Nothing on these lists can run, fetch or take the focus.

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const KEPT = words(`b bdi bdo big blockquote br caption center cite code col colgroup dd del div dl dt em font
  h1 h2 h3 h4 h5 h6 hr i ins li ol p pre q rp rt ruby s small span strike strong sub sup table tbody td tfoot th thead
  tr tt u ul wbr`);
const BLOCKS =
  words(`address article aside body details dialog fieldset figcaption figure footer form header html
  legend main marquee menu nav option section summary textarea xmp`);
const DROPPED =
  words(`area audio base embed frame frameset head iframe link meta noembed noframes param script source
  style template title track video xml`);

/** Null for an element that goes with all that it holds. One that is not known keeps only its words and its style. */
export function allowTag(tag: string): string | null {
  if (DROPPED.has(tag)) return null;
  return KEPT.has(tag) ? tag : BLOCKS.has(tag) ? "div" : "span";
}

const NUMBER = /^\d{1,2}$/;
const WORD = /^[#\w ,'"+-]{0,80}$/;
const ATTRIBUTES = new Map<string, RegExp>([
  ...[...words("border cellpadding cellspacing colspan span")].map((name) => [name, NUMBER] as const),
  ...[...words("align bgcolor color dir face size start type valign value")].map(
    (name) => [name, WORD] as const,
  ),
  ["rowspan", /^\d{1,3}$/],
  ["width", /^(\d{1,3}|1\d{3})(\.\d+)?(%|px)?$/],
  // The viewer's own styles know these.
  ["data-role", /^(paper|slide|caption|notes|comment)$/],
]);

export function allowAttribute(name: string, value: string): boolean {
  return ATTRIBUTES.get(name)?.test(value) ?? false;
}

const PROPERTY =
  /^(color|background(-color)?|font(-(family|size|style|variant|weight))?|text-(align|indent|transform|decoration(-(line|style|color))?)|(line|min)-height|letter-spacing|white-space|direction|vertical-align|(max-|min-)?width|box-sizing|float|clear|display|table-layout|list-style-(type|position)|(margin|padding)(-(top|right|bottom|left|inline-start|inline-end))?|border(-(top|right|bottom|left))?(-(width|style|color))?|border-(collapse|spacing|radius)|counter-(reset|set|increment)|--before)$/;
/** Only a slide's shapes have places of their own. */
const PLACING = /^(position|left|top|height|transform|overflow|flex-direction|justify-content)$/;
const DISPLAY = /^(none|block|inline|inline-block|list-item|table|table-(row|cell))$/;
const FUNCTION = /^(rgba?|hsla?|calc|counter|linear-gradient|rotate|scale)$/;
const LARGEST_NUMBER = 3000;

export function allowDeclaration(name: string, value: string, hasPlaces: boolean): boolean {
  if (!PROPERTY.test(name) && !(hasPlaces && PLACING.test(name))) return false;
  if (name === "display") return DISPLAY.test(value) || (hasPlaces && value === "flex");
  if (name === "position") return value === "absolute";
  if (value.length > 300 || /url\s*\(|[\n\r\f]/i.test(value)) return false;
  // An escape could spell a function's name, so it may stand only inside a string.
  const bare = value.replace(/"(?:[^"\\]|\\.)*"|'[^'\\]*'/g, " ");
  if (/[^\p{L}\p{N}\s#%(),./_+*-]|\/\*/u.test(bare)) return false;
  if ([...bare.matchAll(/([^\s(),]*)\(/g)].some(([, called]) => !FUNCTION.test(called))) return false;
  const numbers = bare.match(/(?<![#\w.])[\d.]+(e\+?\d+)?/gi) ?? [];
  return numbers.every((number) => Number(number) <= LARGEST_NUMBER);
}
