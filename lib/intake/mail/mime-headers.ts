// Header values to text, by RFC 2047 and 2231. `charset` is for bytes that were sent raw.
import { addressParser } from "postal-mime";
import { decodeBytes } from "../bytes/encoding";
import { formatAddress, joinAddresses } from "./parts";
import { unescapeBytes } from "./transfer-encodings";

const WORD = /=\?([^?\s*]*)(?:\*[^?\s]*)?\?([bq])\?([^?]*)\?=/gi;
const WORDS = new RegExp(`${WORD.source}(?:\\s*${WORD.source})*`, "gi");
const PARAMETER = /;\s*([\w-]+)(?:\*(\d+))?(\*)?\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
const ADDRESS_SIGNS = ',;:"<>()@\\';

/** Neighbouring words are joined as bytes, since mailers cut them in the middle of a character. */
function decodeWords(run: string): string {
  const groups: { charset: string; pieces: Buffer[] }[] = [];
  let carried = "";
  const words = [...run.matchAll(WORD)];
  for (const [index, [, label, kind, text]] of words.entries()) {
    const charset = label.toLowerCase();
    if (groups.at(-1)?.charset !== charset) groups.push({ charset, pieces: [] });
    const { pieces } = groups[groups.length - 1];
    if (/q/i.test(kind)) pieces.push(unescapeBytes(text.replaceAll("_", " "), /=([0-9a-f]{2})/gi));
    else {
      // Some cut the base64 itself, between any two of its signs.
      carried += text;
      if (carried.length % 4 !== 0 && !carried.endsWith("=") && /b/i.test(words[index + 1]?.[2] ?? ""))
        continue;
      pieces.push(Buffer.from(carried, "base64"));
      carried = "";
    }
  }
  return groups.map(({ charset, pieces }) => decodeBytes(Buffer.concat(pieces), charset)).join("");
}

function decodeRaw(value: string, charset: string | undefined): string {
  return /[\x1b\x80-\xff]/.test(value) ? decodeBytes(Buffer.from(value, "latin1"), charset) : value;
}

export function decodeHeader(
  value: string,
  charset?: string,
  protect = (text: string): string => text,
): string {
  if (!value.includes("=?")) return decodeRaw(value, charset);
  let text = "";
  let end = 0;
  for (const { 0: run, index } of value.matchAll(WORDS)) {
    text += decodeRaw(value.slice(end, index), charset) + protect(decodeWords(run));
    end = index + run.length;
  }
  return text + decodeRaw(value.slice(end), charset);
}

/** A comma inside an encoded name separates nothing, so such signs pass the parser as noncharacters. */
export function decodeAddresses(value: string | undefined, charset?: string): string | null {
  if (!value) return null;
  if (/^[\w.+-]+@[\w.-]+$/.test(value)) return value;
  const hide = (text: string): string =>
    text.replace(/[,;:"<>()@\\]/g, (sign) => String.fromCharCode(0xfdd0 + ADDRESS_SIGNS.indexOf(sign)));
  const mailboxes = addressParser(decodeHeader(value, charset, hide)).flatMap((address) =>
    address.group?.length ? address.group : [address],
  );
  const joined = joinAddresses(mailboxes.map(({ name, address }) => formatAddress(name, address)));
  return joined && joined.replace(/[\ufdd0-\ufdd9]/g, (sign) => ADDRESS_SIGNS[sign.charCodeAt(0) - 0xfdd0]);
}

/** One parameter of a header such as Content-Type, with its numbered sections joined before they are decoded. */
export function parameterOf(header: string | undefined, name: string, charset?: string): string | undefined {
  const found = [...(header ?? "").matchAll(PARAMETER)].filter((match) => match[1].toLowerCase() === name);
  const extended = found.filter(([, , section, star]) => section ?? star);
  const sections =
    extended.length > 0 ? extended.sort((a, b) => Number(a[2]) - Number(b[2])) : found.slice(0, 1);
  if (sections.length === 0) return undefined;
  let label: string | undefined;
  const values = sections.map(([, , , star, quoted, bare], index) => {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare.trim();
    if (!star) return value;
    const lead = index === 0 ? /^([^']*)'[^']*'/.exec(value) : null;
    label ??= lead?.[1];
    return unescapeBytes(value.slice(lead?.[0].length), /%([0-9a-f]{2})/gi).toString("latin1");
  });
  return decodeHeader(values.join(""), label || charset);
}
