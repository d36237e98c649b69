import type { RichView } from "@/lib/views/types";

/** A file's own styles come after these, and so win, except where it matters that a reviewer sees a mark. */
const BASE = `
  :host { display: block; color: #111; color-scheme: light; font: 15px/1.4 Arial, Helvetica, sans-serif; -webkit-font-smoothing: auto }
  * { overflow-wrap: break-word }
  img { max-width: 100% }
  pre { white-space: pre-wrap }
  blockquote { margin: 0.5em 0 0.5em 0.3em; padding-left: 0.8em; border-left: 2px solid #ccc }
  [data-role=paper] {
    display: flow-root !important; box-sizing: border-box !important; min-width: min-content !important;
    width: auto !important; max-width: none !important; float: none !important; margin: 0 0 16px !important;
    background-color: #fff; border-radius: 2px; box-shadow: 0 0 0 1px var(--color-line);
  }
  [data-role=paper]:only-child { padding: 24px 28px !important }
  [data-role=caption] + [data-role=paper] { padding: 24px 28px; margin: 0 !important }
  [data-role=slide] { position: relative; overflow: clip; font-size: 18pt; line-height: 1.15; box-shadow: 0 0 0 1px var(--color-line) }
  [data-role=slide] img { max-width: none }
  [data-role=slide] :is(p, ul, ol), [data-role=notes] p { margin: 0 }
  [data-role=caption], [data-role=notes] { font: calc(13px / var(--zoom))/1.5 var(--font-sans) }
  [data-role=caption] { margin: 1.8em 0 0.4em; color: var(--color-muted) }
  [data-role=caption]:first-child { margin-top: 0 }
  [data-role=notes] { margin-top: 0.6em; padding: 0.7em 1em; border-radius: 6px; background: var(--color-sunken); color: var(--color-ink) }
  [data-role=notes] > b { display: block; color: var(--color-muted) }
  [data-role=notes] span { font: inherit !important; color: inherit !important }
  [data-role=comment] { margin: 4px 0; border-left: 3px solid #c58a1b; font: 13px/1.4 var(--font-sans); text-indent: 0 }
  [data-role=comment]::before { content: "Comment"; float: right; color: #82500a }
  [data-role=link] { color: #1a44b8; text-decoration: underline; cursor: help }
  [data-role=marker]::before { content: var(--before); white-space: pre; tab-size: 3 }
  [data-role=hidden] { outline: 1px dashed #82500a; color: #555 !important; font-size: 12px !important; line-height: 1.3 !important; max-width: none !important }
  [data-role=absent] { display: inline-block; padding: 1px 5px; border: 1px dashed #999; color: #555; background: #f4f4f3; font: 11px/1.4 var(--font-sans) }
  [data-role=absent]:empty::before { content: "Picture" }
  ins, ins span { color: #14693f !important; background: #e4f4ea; text-decoration: underline !important }
  del, del span { color: #b3261e !important; background: #fdeceb; text-decoration: line-through !important }
  mark { color: #111; border-radius: 2px }
  mark[aria-current] { outline: 2px solid var(--color-accent) }
  ${["yellow", "green", "blue", "pink"].map((colour) => `mark[data-colour=${colour}] { background: var(--color-mark-${colour}) }`).join("")}`;

/** Each declaration is set by itself, so that no value can close its rule and open another. */
export function buildStyles({ styles }: RichView): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(BASE);
  for (const [index, declarations] of styles.entries()) {
    const { style } = sheet.cssRules[
      sheet.insertRule(`.s${index} {}`, sheet.cssRules.length)
    ] as CSSStyleRule;
    for (const [name, value] of Object.entries(declarations)) style.setProperty(name, value);
  }
  return sheet;
}
