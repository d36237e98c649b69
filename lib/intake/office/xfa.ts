// XFA forms keep their questions and answers in XML, beside a page that only asks for Adobe Reader.
import { constants, inflateSync } from "node:zlib";
import { memorySource } from "../bytes/source";
import { LIMITS } from "../limits";
import { textOf } from "./markup";
import { readValues } from "./plain-xml";

const CAPTIONS = {
  holders: ["text", "exData"],
  skipped: ["items", "desc", "extras", "variables"],
  before: {},
  after: { text: "\n", p: "\n" },
};

/** PDF.js does not hand these streams out, so they are looked for in the file's bytes. */
function* streamsOf(pdf: Buffer): Generator<Buffer> {
  for (let at = pdf.indexOf("stream"); at !== -1; at = pdf.indexOf("stream", at)) {
    const start = at + (pdf[at + 6] === 13 ? 8 : 7);
    const end = pdf.indexOf("endstream", start);
    if (end === -1) return;
    const packed = pdf.subarray(start, end);
    try {
      yield inflateSync(packed, {
        maxOutputLength: LIMITS.textCharacters,
        finishFlush: constants.Z_SYNC_FLUSH,
      });
    } catch {
      yield packed;
    }
    at = end + "endstream".length;
  }
}

function elementIn(stream: Buffer, name: string): Buffer | undefined {
  const [start, close] = [stream.indexOf(`<${name}`), stream.lastIndexOf(`</${name}`)];
  return start !== -1 && close > start ? stream.subarray(start, stream.indexOf(">", close) + 1) : undefined;
}

/** Null when the form cannot be found, as in a PDF that is encrypted against changes. */
export async function readXfa(pdf: Buffer): Promise<{ captions: string; answers: string } | null> {
  let [template, data]: (Buffer | undefined)[] = [];
  // Each saving appends the answers again, so the last count.
  for (const stream of streamsOf(pdf)) {
    if (stream.includes("xfa-template")) template = elementIn(stream, "template") ?? template;
    data = elementIn(stream, "xfa:datasets") ?? data;
  }
  if (!template && !data) return null;
  try {
    return {
      captions: template ? await textOf(memorySource("", template), CAPTIONS) : "",
      answers: data ? await readValues(memorySource("", data), { attributes: false }) : "",
    };
  } catch {
    return null;
  }
}
