// winmail.dat, by [MS-OXTNEF].
import { FORMATTED, type Parsed, parsedFile } from "../files/parsed";
import { bodyText, decodeOutlookString, formatBody } from "./outlook";
import { LINKED_ATTACHMENT } from "./parts";

const ATTRIBUTE = {
  subject: 0x8004,
  body: 0x800c,
  attachmentData: 0x800f,
  attachmentTitle: 0x8010,
  attachmentStart: 0x9002,
  messageProperties: 0x9003,
  attachmentProperties: 0x9005,
  codePage: 0x9007,
};
const TAG = {
  body: 0x1000,
  compressedRtf: 0x1009,
  html: 0x1013,
  data: 0x3701,
  longFileName: 0x3707,
  contentId: 0x3712,
};
const TYPE = { object: 0x0d, string: 0x1e, unicode: 0x1f, guid: 0x48, binary: 0x102, multiple: 0x1000 };
const EIGHT_BYTE_TYPES = [0x05, 0x06, 0x07, 0x14, 0x40];
const GUID_BYTES = 16;

interface Property {
  type: number;
  value: Buffer;
}

function readProperties(bytes: Buffer): Map<number, Property> {
  let position = 0;
  const take = (length: number): Buffer => {
    if (position + length > bytes.length) throw new Error("a property runs past its end");
    const start = position;
    position += Math.ceil(length / 4) * 4;
    return bytes.subarray(start, start + length);
  };
  const number = (): number => take(4).readUInt32LE();
  const properties = new Map<number, Property>();
  for (let left = number(); left > 0; left--) {
    const key = number();
    const [tag, type, isMultiple] = [key >>> 16, key & 0xfff, (key & TYPE.multiple) !== 0];
    if (tag >= 0x8000) {
      take(GUID_BYTES);
      take(number() === 0 ? 4 : number());
    }
    const isSized = [TYPE.object, TYPE.string, TYPE.unicode, TYPE.binary].includes(type);
    const fixedSize = type === TYPE.guid ? GUID_BYTES : EIGHT_BYTE_TYPES.includes(type) ? 8 : 4;
    for (let values = isSized || isMultiple ? number() : 1; values > 0; values--) {
      const value = take(isSized ? number() : fixedSize);
      properties.set(tag, { type, value: type === TYPE.object ? value.subarray(GUID_BYTES) : value });
    }
  }
  return properties;
}

/** The attributes of the message, then those of each attachment. */
function readAttributes(bytes: Buffer): Map<number, Buffer>[] {
  const groups = [new Map<number, Buffer>()];
  for (let position = 6; position + 9 <= bytes.length;) {
    const attribute = bytes.readUInt16LE(position + 1);
    const end = position + 9 + bytes.readUInt32LE(position + 5);
    if (end > bytes.length) throw new Error("it is cut short");
    if (attribute === ATTRIBUTE.attachmentStart) groups.push(new Map());
    groups[bytes[position] === 1 ? 0 : groups.length - 1].set(attribute, bytes.subarray(position + 9, end));
    position = end + 2;
  }
  return groups;
}

export function parseTnef(bytes: Buffer): Parsed {
  const [message, ...parts] = readAttributes(bytes);
  const codePage = message.get(ATTRIBUTE.codePage)?.readUInt32LE();
  const decode = (value: Buffer | undefined): string => (value ? decodeOutlookString(value, codePage) : "");
  const string = (property: Property | undefined): string =>
    property?.type === TYPE.unicode
      ? property.value.toString("utf16le").replaceAll("\0", "")
      : decode(property?.value);
  const propertiesIn = (value: Buffer | undefined): Map<number, Property> =>
    value ? readProperties(value) : new Map();

  const own = propertiesIn(message.get(ATTRIBUTE.messageProperties));
  const bodies = {
    plain: decode(message.get(ATTRIBUTE.body)) || string(own.get(TAG.body)),
    html: string(own.get(TAG.html)),
    compressedRtf: own.get(TAG.compressedRtf)?.value,
  };
  const pictures: { names: string[]; bytes: Buffer }[] = [];
  const attachments = parts.map((part) => {
    const properties = propertiesIn(part.get(ATTRIBUTE.attachmentProperties));
    const data = properties.get(TAG.data)?.value ?? part.get(ATTRIBUTE.attachmentData);
    const name = string(properties.get(TAG.longFileName)) || decode(part.get(ATTRIBUTE.attachmentTitle));
    if (data) pictures.push({ names: [string(properties.get(TAG.contentId)), name], bytes: data });
    return { name, content: data ? { bytes: data } : { problem: LINKED_ATTACHMENT } };
  });
  return parsedFile(bodyText(bodies), {
    isMessage: true,
    subject: decode(message.get(ATTRIBUTE.subject)),
    attachments,
    [FORMATTED]: () => formatBody(bodies, () => pictures),
  });
}
