// npm run bench -- intake [MEGABYTES] [FORMAT...]: how fast each streamed format is read, and in how much memory.
// The format "mail" is an MBOX of the SpamAssassin corpus's real messages, read by the built `inspect --json`.
import { execFileSync } from "node:child_process";
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { ZipFile } from "yazl";
import { listFiles } from "@/lib/intake/list-files";
import { readUpload } from "@/lib/intake/read-upload";
import { measureRealMail } from "./real-mail";

const DOCUMENT_BYTES = 2000;
const SENTENCE = 'The café’s "final" bid for the pipeline, as agreed on Monday, follows below.\n';
const COLUMNS = ["DOCID", "CUSTODIAN", "DATE_SENT", "SUBJECT", "TEXT"];

const datRow = (cells: string[]): string => `þ${cells.join("þ\x14þ").replaceAll("\n", "®")}þ\r\n`;
const csvRow = (cells: string[]): string =>
  `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`;
const jsonRow = (cells: string[]): string =>
  JSON.stringify(Object.fromEntries(COLUMNS.map((name, index) => [name, cells[index]])));

const WRITERS: Record<string, { start?: string; row: (cells: string[]) => string; end?: string }> = {
  csv: { start: csvRow(COLUMNS), row: csvRow },
  dat: { start: datRow(COLUMNS), row: datRow },
  "dat.zip": { start: datRow(COLUMNS), row: datRow },
  jsonl: { row: (cells) => `${jsonRow(cells)}\n` },
  json: { start: "[", row: (cells) => `${cells[0] === "DOC0" ? "" : ","}${jsonRow(cells)}`, end: "]" },
  mbox: { row: (cells) => `From - Mon May 21 15:48:00 2001\nSubject: ${cells[3]}\n\n${cells[4]}\n` },
};

function* contentOf(format: string, documents: number): Generator<string> {
  const { start = "", row, end = "" } = WRITERS[format];
  const text = SENTENCE.repeat(Math.round(DOCUMENT_BYTES / Buffer.byteLength(SENTENCE)));
  yield start;
  for (let index = 0; index < documents; index++)
    yield row([`DOC${index}`, "Legal", "5/21/2001 3:48 PM", `Bid ${index}`, text]);
  yield end;
}

async function writeUpload(file: string, format: string, documents: number): Promise<void> {
  const content = Readable.from(contentOf(format, documents), { objectMode: false, highWaterMark: 1 << 20 });
  if (!format.endsWith(".zip")) return pipeline(content, createWriteStream(file, { highWaterMark: 1 << 20 }));
  const zip = new ZipFile();
  // Stored, since text this repetitive would pass the limit on expansion.
  zip.addReadStream(content, "production.dat", { compress: false });
  zip.end();
  return pipeline(zip.outputStream, createWriteStream(file, { highWaterMark: 1 << 20 }));
}

async function measure(file: string, expected: number): Promise<void> {
  const [startCpu, startTime] = [process.cpuUsage(), performance.now()];
  let documents = 0;
  for await (const item of readUpload(await listFiles(file))) if (item.type === "document") documents++;
  if (documents !== expected) throw new Error(`Read ${documents} of ${expected} documents from ${file}.`);
  const { user, system } = process.cpuUsage(startCpu);
  const perSecond = Math.round(documents / ((performance.now() - startTime) / 1000));
  const perCpuSecond = Math.round(documents / ((user + system) / 1e6));
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `${path.basename(file)}: ${documents} documents, ${perSecond}/s, ${perCpuSecond} per CPU second, peak ${peak} MB`,
  );
}

const [first = "200", ...rest] = process.argv.slice(2);
if (first === "--measure") await measure(rest[0], Number(rest[1]));
else {
  const documents = Math.round((Number(first) * 1e6) / DOCUMENT_BYTES);
  const folder = await mkdtemp(path.join(tmpdir(), "tallymark-bench-"));
  try {
    for (const format of rest.length > 0 ? rest : [...Object.keys(WRITERS), "mail"]) {
      if (format === "mail") {
        await measureRealMail(path.join(folder, "mail.mbox"));
        continue;
      }
      const file = path.join(folder, `upload.${format}`);
      await writeUpload(file, format, documents);
      // A process for each format, so that each has its own peak.
      const script = ["--import", "tsx", fileURLToPath(import.meta.url)];
      execFileSync(process.execPath, [...script, "--measure", file, String(documents)], { stdio: "inherit" });
      await rm(file);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
}
