import type { FormattedBody } from "@/lib/intake/files/parsed";
import { baseName } from "@/lib/intake/strings";
import { parseMarkup, toRichView } from "./rich/to-rich-view";
import type { RichView } from "./types";

/** Mailers differ in the brackets, the letter case and the escapes of a picture's name. */
function plainName(name: string): string {
  return name
    .replace(/^cid:|^<|>$/gi, "")
    .replace(/%([2-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .toLowerCase();
}

/** A message's HTML body, or a web page. */
export function viewHtml(
  { html, pictures }: FormattedBody,
  label: "Message" | "Web page",
): Promise<RichView> {
  const document = parseMarkup(html);
  const { body } = document;
  body.setAttribute("data-role", "paper");
  // The body becomes an ordinary element, on which these two attributes mean nothing.
  const colours = [
    ["background-color", body.getAttribute("bgcolor")?.replace(/^[\da-f]{6}$/i, "#$&")],
    ["color", body.getAttribute("text")?.replace(/^[\da-f]{6}$/i, "#$&")],
  ].flatMap(([name, value]) => (value ? `${name}:${value};` : []));
  body.setAttribute("style", colours.join("") + (body.getAttribute("style") ?? ""));

  const byName = new Map(
    pictures.flatMap(({ names, bytes }) => names.map((name) => [plainName(name), bytes])),
  );
  byName.delete("");
  const byFileName = new Map([...byName].map(([name, bytes]) => [baseName(name), bytes]));
  async function findPicture(address: string): Promise<Uint8Array | undefined> {
    const name = plainName(address);
    if (byName.has(name) || name.includes("//")) return byName.get(name);
    // Outlook's ids begin with the file's name, and a saved page's addresses may be relative.
    return byFileName.get(baseName(name).split("@")[0]);
  }
  return toRichView(document, { label, width: null, findPicture });
}
