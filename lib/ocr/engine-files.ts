import { readFileSync } from "node:fs";
import { packagePath, runsFromSource } from "@/lib/installation";

type EngineFile = "eng.traineddata.gz" | "pdfium.wasm" | "tesseract.cjs" | "tesseract.wasm";

/** The build copies these few files into dist, so that an install needs none of the packages that they come from. */
export function findEngineFile(name: EngineFile): string {
  if (!runsFromSource) return packagePath("dist", "ocr", name);
  const sources: Record<EngineFile, string> = JSON.parse(
    readFileSync(packagePath("lib/ocr/engine-files.json"), "utf8"),
  );
  return packagePath("node_modules", sources[name]);
}
