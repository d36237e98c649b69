import type { CellValue } from "@/lib/report/csv";
import { FATE_LABELS } from "@/lib/report/model/fate-labels";
import type { Subject } from "@/lib/report/model/subject";
import { namePile } from "@/lib/report/model/validation/study-validation";
import { loadPiles } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import { SURVEYED_FIELDS } from "./survey/survey-population";
import { prepareTracer, traceItems } from "./survey/trace-items";

export const SOURCES_HEADER = [
  "import",
  "file",
  "line",
  "document_id",
  "in_population",
  "fate",
  "reason",
  "simulated",
];

/** One row for each item that the count's imports read. A stored document's file is known when its import had one. */
export async function* listSources({ record, history, simulated }: Subject): AsyncGenerator<CellValue[]> {
  const count = await db.count.findUniqueOrThrow({ where: { id: record.countId }, select: SURVEYED_FIELDS });
  const tracer = await prepareTracer(db, count);
  const piles = await loadPiles(count.id);
  for (const importId of history.started.data.importIds) {
    const { name, sources } = await db.import.findUniqueOrThrow({
      where: { id: importId },
      select: { name: true, sources: { select: { name: true }, take: 2 } },
    });
    const onlyFile = sources.length === 1 ? sources[0].name : null;
    for await (const page of traceItems(db, tracer, importId)) {
      for (const { fate, documentId, index, file = onlyFile, line } of page) {
        const isIn = fate === "renamed" ? null : fate.startsWith("counted");
        const pile = piles ? [index >= 0 ? namePile(history, piles[index]) : null] : [];
        yield [name, file, line, documentId, isIn, fate, FATE_LABELS[fate], simulated > 0, ...pile];
      }
    }
  }
}
