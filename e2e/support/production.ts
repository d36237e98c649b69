import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";

const MESSAGES = 12;
const HEADER = [
  "BEGBATES",
  "BEGATTACH",
  "Custodian",
  "FROM",
  "SUBJECT",
  "DATE_SENT",
  "Box",
  "TEXTPATH",
  "NATIVEPATH",
];

const bates = (number: number) => `ACME${String(number).padStart(4, "0")}`;

/**
 * A vendor's volume, by path: 12 messages, of which every third is about the pipeline and has an attachment, and
 * one row whose id is used twice. Its dates do not tell day from month.
 */
export function buildProduction() {
  const files: Record<string, Buffer> = {};
  const rows = [HEADER];
  function add(parent: number | null, subject: string, text: string, native?: string) {
    const id = bates(rows.length);
    const isTrading = (parent ?? rows.length) % 2 === 1;
    files[`VOL001/TEXT/${id}.txt`] = Buffer.from(text);
    if (native) files[`VOL001/NATIVES/${id}.bin`] = Buffer.from(native);
    rows.push([
      id,
      bates(parent ?? rows.length),
      isTrading ? "Trading Desk" : "Legal Département",
      parent ? "" : `${isTrading ? "trading" : "legal"}@example.com`,
      subject,
      `0${1 + (rows.length % 9)}/04/2001`,
      `Box ${1 + (rows.length % 2)}`,
      `.\\text\\${id}.TXT`,
      native ? `.\\NATIVES\\${id}.bin` : "",
    ]);
  }
  for (let message = 0; message < MESSAGES; message++) {
    const parent = rows.length;
    if (message % 3 > 0) add(null, `Lunch ${message}`, `Shall we have lunch at table ${message}?`);
    else {
      add(null, `Capacity bid ${message}`, `Our bid ${message} for pipeline capacity is attached.`);
      add(parent, `Schedule ${message}`, `Tariff schedule ${message} for the pipeline.`, `native ${message}`);
    }
  }
  rows.push(rows[3].with(4, "Sent again"));
  const lines = rows.map((cells) => `${cells.map((cell) => `þ${cell}þ`).join("\x14")}\r\n`);
  files["VOL001/DATA/VOL001.dat"] = Buffer.from(lines.join(""), "latin1");
  return files;
}

export function zipFiles(files: Record<string, Buffer>) {
  const zip = new ZipFile();
  for (const [name, bytes] of Object.entries(files)) zip.addBuffer(bytes, name);
  zip.end();
  return buffer(zip.outputStream);
}
