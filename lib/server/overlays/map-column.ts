/** A column that was left as metadata is mapped afterwards by an overlay whose rows are the matter's own values. */
import { z } from "zod";
import type { Import } from "@/generated/prisma/client";
import { planOverlay } from "@/lib/intake/overlay/plan-overlay";
import { OVERLAID_FACTS } from "@/lib/intake/overlay/types";
import { firstRows, isRow, type RowBatch, type Table } from "@/lib/intake/tables/table";
import { FIELD_LABELS, type IntakeOptions } from "@/lib/intake/types";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { fieldValue, labelField } from "@/lib/server/documents/fields";
import { listFields } from "@/lib/server/documents/list-fields";
import { findImportRanges, splitRanges, withinRange } from "@/lib/server/documents/scope-query";
import { AppError } from "@/lib/server/errors/app-error";
import { type ImportView, viewImport } from "@/lib/server/imports/get-import";
import type { LoadConnection } from "@/lib/server/imports/load/with-matter-load";
import { requestLoad } from "@/lib/server/imports/request-load";
import { DocumentFinder } from "./document-finder";
import { loadOverlay } from "./load-overlay";

const IDS_PER_QUERY = 10_000;
/** No column has this name, since the readers make one space of any run of them. */
const KEY = "Document  id";

export const columnMappingSchema = z.strictObject({
  column: z.string().min(1).max(1000).describe("The name of one of the matter's fields."),
  field: z.enum(OVERLAID_FACTS).describe("What the column holds."),
  dateOrder: z.enum(["mdy", "dmy"]).optional().describe("Needed when no date of the column shows it."),
});

export function isColumnMapping({ kind, fileCount }: Pick<Import, "kind" | "fileCount">): boolean {
  return kind === "overlay" && fileCount === 0;
}

export async function mapColumn({
  matterId,
  actorId,
  column,
  field,
  dateOrder,
}: z.infer<typeof columnMappingSchema> & { matterId: string; actorId: string }): Promise<ImportView> {
  if (!(await listFields(matterId)).some(({ name }) => name === column))
    throw new AppError(
      "invalid",
      `No document of this matter has a value for “${column}”. Choose one of its fields.`,
    );
  const name = `${labelField(column)} mapped to ${FIELD_LABELS[field]}`;
  const options: IntakeOptions = {
    overlay: {},
    defaults: { mapping: { [field]: column }, ...(dateOrder && { dateOrder }) },
  };
  return db.$transaction(async (tx) => {
    const queued = await tx.import.create({
      data: { matterId, name, options, kind: "overlay", status: "queued" },
    });
    await requestLoad(tx, queued.id);
    await recordEvent(tx, {
      matterId,
      actorId,
      type: "import.started",
      data: { importId: queued.id, name, options },
    });
    return viewImport(queued);
  });
}

function openColumn(matterId: string, column: string, onProgress: (share: number) => void): Table {
  async function* rows(): AsyncGenerator<RowBatch> {
    const runs = [...splitRanges(await findImportRanges(matterId), IDS_PER_QUERY)];
    let line = 0;
    for (const [at, run] of runs.entries()) {
      const [{ page }] = await db.$queryRaw<{ page: string }[]>`
        SELECT coalesce(json_agg(json_build_array("externalId", ${fieldValue(column)}) ORDER BY id), '[]')::text AS page
        FROM "Document" WHERE ${withinRange(run)}`;
      const filled = (JSON.parse(page) as string[][]).filter(([, value]) => value !== null);
      yield filled.map((cells) => ({ line: ++line, cells }));
      onProgress((at + 1) / runs.length);
    }
  }
  const unwritten = {
    encoding: null,
    isEncodingCertain: true,
    delimiter: null,
    quote: null,
    headerLine: null,
  };
  return { ...unwritten, file: `The column “${column}”`, format: "json", columns: [KEY, column], rows };
}

/** The worker's part. */
export function loadColumn(connection: LoadConnection, running: Import): Promise<void> {
  const { matterId } = running;
  const chosen = (running.options as IntakeOptions).defaults!;
  const [column] = Object.values(chosen.mapping!);
  return loadOverlay(connection, running, {
    async withPlans({ onProgress }, work) {
      const table = openColumn(matterId, column!, onProgress);
      const sample = (await firstRows(table.rows(), 200)).filter(isRow);
      const keyed = { table, sample, key: KEY, known: sample.length };
      const plan = await planOverlay(keyed, { chosen, overlay: {}, fieldNames: [] });
      const open = plan.questions.find(({ answer }) => answer === null);
      if (open)
        throw new AppError(
          "invalid",
          `${open.prompt} Map the column again, and choose the order of its dates.`,
        );
      await work([plan], new DocumentFinder(matterId));
    },
  });
}
