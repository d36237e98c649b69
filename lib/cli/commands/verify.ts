import { Command, InvalidArgumentError, Option } from "commander";
import { readZip } from "@/lib/report/bundle/read-zip";
import type { DocumentReader } from "@/lib/report/verify/check-documents";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { writeVerification } from "@/lib/report/verify/write-verification";

interface Options {
  documents?: string[];
  demoDocuments?: boolean;
  fingerprint?: string;
  json?: boolean;
}

const EXIT_CODES = { verified: 0, failed: 1, incomplete: 2 };

function parseFingerprint(text: string): string {
  const digits = text.replace(/\s/g, "").toLowerCase();
  if (/^[0-9a-f]{64}$/.test(digits)) return digits;
  throw new InvalidArgumentError("Give the 64 hexadecimal digits from the foot of the report's pages.");
}

/** The file readers are loaded only when there are files to read. */
async function openDocuments({ documents, demoDocuments }: Options): Promise<DocumentReader | undefined> {
  if (demoDocuments) return (await import("@/lib/server/demo/read-demo-documents")).readDemoDocuments;
  if (!documents) return undefined;
  const { listFiles } = await import("@/lib/intake/list-files");
  const { readerOf } = await import("@/lib/cli/read-imported-documents");
  const given = await Promise.all(documents.map((path) => listFiles(path)));
  return readerOf(given);
}

export const command = new Command("verify")
  .description("check a count's bundle: redraw its sample and recompute its estimate")
  .argument("<bundle>", "the zip from a count's report")
  .option(
    "--documents <path>",
    "a file or folder that was imported, or the population's text from the count's report page: retrain the scorer and reproduce the strata (full edition; repeat for more)",
    (path: string, paths: string[] = []) => [...paths, path],
  )
  .addOption(
    new Option("--demo-documents", "as --documents, for a count of the demo's messages").conflicts(
      "documents",
    ),
  )
  .option(
    "--fingerprint <hash>",
    "fail unless the bundle has this fingerprint, as printed on the report",
    parseFingerprint,
  )
  .option("--json", "print the checks as JSON")
  .addHelpText(
    "after",
    "\nExit status: 0 if all holds, 1 if anything fails, 2 if nothing fails but the check is incomplete.",
  )
  .action(async (path: string, options: Options) => {
    const { fingerprint, json } = options;
    const files = await readZip(path);
    const verification = await verifyBundle(files, {
      fingerprint,
      readDocuments: await openDocuments(options),
    });
    console.log(json ? JSON.stringify(verification, null, 2) : writeVerification(verification));
    process.exitCode = EXIT_CODES[verification.verdict];
  });
