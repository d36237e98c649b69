import { packagePath, runsFromSource } from "@/lib/installation";
import SOURCES from "./engine-files.json";

/** The build copies these few files into dist, so that an install needs none of the packages that they come from. */
export function findEngineFile(name: keyof typeof SOURCES): string {
  return runsFromSource ? packagePath("node_modules", SOURCES[name]) : packagePath("dist", "ocr", name);
}
