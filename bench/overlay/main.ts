import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command } from "commander";
import { withDatabase } from "@/lib/cli/with-database";
import { listFiles } from "@/lib/intake/list-files";
import type { IntakeOptions } from "@/lib/intake/types";
import { deleteMatter } from "@/lib/server/admin/delete-matter";
import { exportMatter } from "@/lib/server/backup/matter/export-matter";
import { importMatter } from "@/lib/server/backup/matter/import-matter";
import { openMatterExport } from "@/lib/server/backup/open-backup";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import type { ImportView } from "@/lib/server/imports/get-import";
import { importFiles } from "@/lib/server/imports/import-files";
import { removeImport } from "@/lib/server/imports/removal/remove-import";
import { createMatter } from "@/test/builders/people";

async function time<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
  const begun = performance.now();
  const result = await work();
  console.log(`| ${step} | ${((performance.now() - begun) / 1000).toFixed(1)} |`);
  return result;
}

async function measure(folder: string, size: number, databaseUrl: string): Promise<void> {
  const { matterId, actor } = await createMatter({ name: "Benchmark" });
  async function load(
    step: string,
    header: string,
    row: (at: number) => string,
    options?: IntakeOptions,
  ): Promise<ImportView> {
    const file = path.join(folder, "table.csv");
    writeFileSync(
      file,
      [header, ...Array.from({ length: size }, (_, at) => `DOC-${at},${row(at)}`)].join("\n"),
    );
    const files = await listFiles(file);
    const view = await time(step, () => importFiles({ matterId, name: step, files, options }));
    if ((view.overlay?.matched ?? view.loaded) !== size) throw new Error(`${step}: some rows were left out.`);
    return view;
  }
  console.log("| Step | Seconds |\n| --- | --- |");
  const documents = await load("Import one-line documents", "id,text", (at) => `Note ${at} on the pipeline`);
  const overlay = { overlay: {} };
  await load(
    "Overlay a call and a score",
    "id,Call,Score",
    (at) => `${at % 5 ? "No" : "Yes"},${at / size}`,
    overlay,
  );
  const second = await load("Replace every call", "id,Call", (at) => (at % 4 ? "No" : "Yes"), overlay);
  const { documentIds } = await selectDocuments({ matterId, scope: scopeSchema.parse({}) });
  await time("Read the calls as of the first overlay", () =>
    readFieldValues({ matterId, documentIds, field: "Call", revision: 1 }),
  );
  await time("Remove the second overlay", () => removeImport({ importId: second.id, actorId: actor.id }));
  const file = path.join(folder, "matter.zip");
  await time("Export the matter", () => exportMatter({ databaseUrl, file, matterId }));
  await deleteMatter({ actor, matterId, name: "Benchmark" });
  const archive = await openMatterExport(file);
  await time("Import the matter", () => importMatter({ databaseUrl, archive }).finally(archive.close));
  await time("Remove the documents", () => removeImport({ importId: documents.id, actorId: actor.id }));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `\n${size} documents; at most ${megabytes} MB of memory; load average ${os.loadavg()[1].toFixed(1)}.`,
  );
}

await new Command("npm run bench -- overlay")
  .description("Time overlays, moving a matter and removing an import, in a database of its own.")
  .option("--size <documents>", "how many documents, and rows of each overlay", Number, 1_000_000)
  .action(async ({ size }: { size: number }) => {
    const folder = mkdtempSync(path.join(os.tmpdir(), "tallymark-bench-"));
    const data = `${folder}-data`;
    delete process.env.DATABASE_URL;
    process.env.TALLYMARK_DATA_DIR = data;
    await withDatabase(({ url }) => measure(folder, size, url)).finally(() => {
      for (const each of [folder, data]) rmSync(each, { recursive: true, force: true });
    });
  })
  .parseAsync();
