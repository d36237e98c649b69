// The names that mail and web pages give to encodings, and the encodings that fit other scripts into ASCII.
import iconv from "iconv-lite";

/** Writers mean the larger Windows code page when they name the standard that it grew from. */
const ALIASES: [label: RegExp, encoding: string][] = [
  [/^(iso88591|latin1|l1|cp1252|xuserdefined)$/, "windows-1252"],
  [/^(iso88599|latin5)$/, "windows-1254"],
  [/^(ksc?5601.*|euckr|xwindows949|uhc|korean)$/, "cp949"],
  [/^(gb2312.*|x?gbk|x?euccn|chinese)$/, "gb18030"],
  [/^(xsjis|windows31j|xms932)$/, "shift_jis"],
  [/^(tis620|iso885911)$/, "windows-874"],
  [/^iso88598[ie]$/, "iso-8859-8"],
  [/^(unicode\d*|cs|x)*utf7$/, "utf-7"],
  [/^(cs)?iso2022jp/, "iso-2022-jp"],
  [/^(cs)?iso2022kr$/, "iso-2022-kr"],
  [/^hz(gb2312)?$/, "hz"],
  [/^(unicode11)?utf8$/, "utf-8"],
];

/** Undefined for a label that is unknown or says nothing of bytes above 127. */
export function encodingNamed(label: string | undefined): string | undefined {
  const plain = label?.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (!plain || /^(us)?ascii$|^(binary|hex|base64)$/.test(plain)) return undefined;
  const alias = ALIASES.find(([pattern]) => pattern.test(plain))?.[1];
  return alias ?? [plain, plain.replace(/^x|^dos/, "")].find((name) => iconv.encodingExists(name));
}

function raiseBytes(pairs: string): string {
  return pairs.replace(/[!-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) | 0x80));
}

/** Null unless these ASCII bytes stand for other characters. ISO 2022 shows itself, whatever the label. */
export function decodeSevenBit(bytes: Buffer, encoding: string | undefined): string | null {
  if (encoding === "utf-7") return iconv.decode(bytes, encoding);
  if (encoding !== "hz" && encoding !== "iso-2022-kr" && !bytes.includes(0x1b)) return null;
  const text = bytes.toString("latin1");
  const decode = (raised: string, name: string): string => iconv.decode(Buffer.from(raised, "latin1"), name);
  if (encoding === "hz") {
    const raised = text.replace(
      /~\{((?:[!-}][!-~])*)~\}|~(~)|~\r?\n/g,
      (_, pairs = "", tilde = "") => tilde + raiseBytes(pairs),
    );
    return decode(raised, "gb18030");
  }
  if (encoding === "iso-2022-kr" || text.includes("\x1b$)C")) {
    return decode(
      text.replace(/\x1b\$\)C|\x0f|\x0e([^\x0f\n]*)/g, (_, pairs = "") => raiseBytes(pairs)),
      "cp949",
    );
  }
  if (!/\x1b(\$[B@]|\([IJ])/.test(text) && encoding !== "iso-2022-jp") return null;
  // Two escapes in a row, as where encoded words were joined, are an error to the decoder.
  const joined = text.replace(/\x1b\([BJ](?=\x1b)/g, "");
  return new TextDecoder("iso-2022-jp").decode(Buffer.from(joined, "latin1"));
}
