import { Scratch } from "../bytes/scratch";
import { watchSource } from "../bytes/source";
import { buildCatalog, type CatalogEntry, isSystemFile } from "../catalog";
import { InputError, toProblem } from "../problems";
import { Progress } from "../progress";
import { optionsFor } from "../tables/find-tables";
import type { IntakeOptions, ReadControls, UploadFile } from "../types";
import type { FindKnown } from "./find-key";
import { openOverlay } from "./open-overlay";
import { type OverlayPlan, planOverlay } from "./plan-overlay";

const MOST_FILES = 100;

/** What reading an overlay needs to know of its matter. */
export interface MatterFacts {
  findKnown: FindKnown;
  fieldNames: string[];
}

interface OverlayUpload {
  files: UploadFile[];
  options: IntakeOptions;
  matter: MatterFacts;
}

async function planFile(
  entry: CatalogEntry,
  { options, matter }: OverlayUpload,
  onRead: (bytes: number) => void,
): Promise<OverlayPlan[]> {
  if (entry.problem) throw new InputError(entry.problem.code, entry.problem.reason);
  const tables = await openOverlay(watchSource(entry.source, onRead), options, matter.findKnown);
  const hasIds = tables.some(({ known }) => known > 0);
  const plans: OverlayPlan[] = [];
  for (const keyed of tables) {
    const own = optionsFor(keyed.table.file, options);
    // Beside the sheet of ids, a workbook often has a cover or a legend.
    const isAside = hasIds && keyed.known === 0 && !keyed.key && !own.readAs;
    const chosen = isAside ? { ...own, readAs: "skip" as const } : own;
    const { fieldNames } = matter;
    plans.push(await planOverlay(keyed, { chosen, overlay: options.overlay || {}, fieldNames }));
  }
  return plans;
}

/** Plans each table of an upload as an overlay, and keeps the files open while `work` reads them. */
export async function withOverlayPlans<Result>(
  upload: OverlayUpload,
  controls: ReadControls,
  work: (plans: OverlayPlan[]) => Promise<Result>,
): Promise<Result> {
  const scratch = new Scratch(controls.scratchFolder, controls.signal);
  try {
    const catalog = await buildCatalog(upload.files, scratch, controls.signal);
    const entries = catalog.filter(({ isUnpacked, source }) => !isUnpacked && !isSystemFile(source.name));
    if (entries.length > MOST_FILES)
      throw new InputError(
        "too_large",
        `An overlay has at most ${MOST_FILES} files. Upload its table alone.`,
      );
    const progress = new Progress(catalog, controls);
    const plans: OverlayPlan[] = [];
    // Planning may scan a whole file, which is not yet progress.
    let isPlanned = false;
    for (const entry of entries) {
      try {
        plans.push(
          ...(await planFile(entry, upload, (bytes) => progress.reach(entry, isPlanned ? bytes : 0))),
        );
      } catch (error) {
        const { code, reason } = toProblem(error);
        throw new InputError(code, `${entry.source.name}: ${reason}`);
      }
    }
    isPlanned = true;
    return await work(plans);
  } finally {
    await scratch.remove();
  }
}

/** Why these tables cannot be applied as they are planned, if they cannot. */
export function findObstacle(plans: OverlayPlan[], { columns = {} }: { columns?: object }): string | null {
  const used = plans.filter(({ readAs }) => readAs === "table");
  if (used.every(({ sample }) => sample.length === 0))
    return "There are no rows to apply. Check that the file was saved in full, and its header line.";
  const keyless = used.find(({ mapping }) => !mapping.id);
  if (keyless) {
    const { file, columns } = keyless.table;
    return `No column of ${file} holds the ids of this matter's documents. Choose the column of ids, or import the documents first. The columns are: ${columns.join(", ")}.`;
  }
  const stray = Object.keys(columns).find((name) => !used.some(({ table }) => table.columns.includes(name)));
  if (stray) return `There is no column "${stray}". The columns are: ${used[0].table.columns.join(", ")}.`;
  const fieldsOf = ({ targets }: OverlayPlan): string =>
    JSON.stringify(targets.map(({ name }) => name).sort());
  const other = used.find((plan) => fieldsOf(plan) !== fieldsOf(used[0]));
  if (!other) return null;
  return `${used[0].table.file} and ${other.table.file} set different fields. Leave one out, and apply it as an overlay of its own.`;
}
