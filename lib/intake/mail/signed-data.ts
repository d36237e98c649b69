// S/MIME's envelope, by RFC 5652. The signature is not checked: only what was signed is taken out.

/** The identifiers of the kinds of content, as they are encoded. */
const SIGNED = "2a864886f70d010702";
const ENCRYPTED = ["2a864886f70d010703", "2a864886f70d010706", "2a864886f70d0109100117"];
const DEEPEST = 40;

interface Value {
  /** Of a primitive value. */
  bytes: Buffer;
  inner: Value[];
  end: number;
}

/** One BER value. Mailers that stream give no length, and end the value with two zeros. */
function readValue(bytes: Buffer, start: number, depth = 0): Value {
  const first = bytes.readUInt8(start + 1);
  const lengthBytes = first > 0x80 ? first - 0x80 : 0;
  const body = start + 2 + lengthBytes;
  let end =
    first === 0x80 ? Infinity : body + (lengthBytes ? bytes.readUIntBE(start + 2, lengthBytes) : first);
  if (!(bytes[start] & 0x20) || depth > DEEPEST) {
    if (end > bytes.length) throw new Error("its signed content is cut short");
    return { bytes: bytes.subarray(body, end), inner: [], end };
  }
  const inner: Value[] = [];
  for (let at = body; at < end; at = inner[inner.length - 1].end) {
    if (end === Infinity && bytes.readUInt16BE(at) === 0) {
      end = at + 2;
      break;
    }
    inner.push(readValue(bytes, at, depth + 1));
  }
  return { bytes: Buffer.alloc(0), inner, end };
}

function octetsOf({ bytes, inner }: Value): Buffer[] {
  return [bytes, ...inner.flatMap(octetsOf)];
}

/** Null for bytes that are no envelope. A signature that was sent apart from its content gives no bytes. */
export function openEnvelope(raw: Buffer): Buffer | "encrypted" | null {
  const armour = /^(?:-----BEGIN (?:PKCS7|CMS)-----\s+)?(?=MI[A-Za-z0-9+/]{20})/.exec(
    raw.toString("latin1", 0, 80),
  );
  const bytes = armour ? Buffer.from(raw.toString("latin1", armour[0].length).split("-")[0], "base64") : raw;
  const head = bytes.toString("hex", 0, 24);
  if (!head.startsWith("30")) return null;
  if (ENCRYPTED.some((kind) => head.includes(kind))) return "encrypted";
  if (!head.includes(SIGNED)) return null;
  const content = readValue(bytes, 0).inner[1].inner[0].inner[2].inner[1];
  return Buffer.concat(content ? octetsOf(content) : []);
}
