const LONE_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]/g;
const SUSPECT = /[\r\0\ud800-\udfff]/;

/** Makes text storable, with one kind of line end. NUL becomes a space so that words stay apart. */
export function cleanText(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text.replace(/\r\n?/g, "\n").replace(/\0/g, " ").replace(LONE_SURROGATE, "\ufffd");
}

/** A header or name on one line, or null when it is empty. */
export function cleanLine(text: string | null | undefined): string | null {
  const clean = cleanText(text ?? "").trim();
  return (clean.includes("\n") ? clean.replace(/\n[ \t\n]*/g, " ") : clean) || null;
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${cleanText(text.slice(0, length))}…` : text;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `ABC-001` and `ABC-20` have the same shape. */
export function shapeOf(text: string): string {
  return text.replace(/\d+/g, "0");
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function extensionOf(path: string): string {
  return /\.([a-z0-9]{1,8})$/i.exec(path)?.[1].toLowerCase() ?? "";
}

/** The same order on every machine, whatever its locale. */
export function byName(first: { name: string }, second: { name: string }): number {
  return first.name < second.name ? -1 : Number(first.name > second.name);
}
