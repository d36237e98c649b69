// The entry of OCR's own process. See recogniser.ts.
import sharp from "sharp";
import { toBuffer } from "@/lib/intake/bytes/source";
import { serveTasks } from "@/lib/intake/files/serve-tasks";
import { findScans } from "./find-scans";
import { recogniseFrame } from "./recognise-frame";
import type { RecogniserTasks } from "./scans";
import { Tesseract } from "./tesseract";

// A page takes one core, so that the operator's setting says how many OCR takes.
sharp.concurrency(1);
sharp.cache(false);

serveTasks<RecogniserTasks>({
  findScans: ({ bytes, document }) => findScans(toBuffer(bytes), document),
  recognise: ({ bytes, frame, imported, languages }) =>
    recogniseFrame(toBuffer(bytes), frame, imported, languages),
  canLoad: (language) =>
    Tesseract.start([language]).then(
      () => true,
      () => false,
    ),
});
