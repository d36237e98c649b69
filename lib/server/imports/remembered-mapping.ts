/** A matter's next volume usually has the columns of its last, so the corrections made then apply again. */
import { type Import, Prisma } from "@/generated/prisma/client";
import { previewUpload } from "@/lib/intake/preview-upload";
import { optionsFor } from "@/lib/intake/tables/find-tables";
import type { RowCounter } from "@/lib/intake/tables/preview-table";
import type { IntakeOptions, Mapping, TablePreview, UploadPreview } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { isColumnMapping } from "@/lib/server/overlays/map-column";
import type { OpenedUpload } from "./opened-upload";
import { selectHashes } from "./select-hashes";

const IMPORTS_REMEMBERED = 50;

interface Memory {
  from: string;
  mapping: Mapping;
  /** Of its table, if that was previewed. */
  columns?: string[];
  /** One column, mapped after its import: it adds to what was chosen before. */
  isAddition: boolean;
}

type Arriving = Pick<Import, "id" | "matterId">;

/** The newest first. Files that were loaded before are read as they were then, so that they add nothing twice. */
async function listMemories({ id, matterId }: Arriving): Promise<Memory[]> {
  const [same] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Import" AS earlier WHERE "matterId" = ${matterId}::uuid AND status = 'done' AND kind = 'documents'
      AND ${selectHashes(Prisma.sql`earlier.id`)} = ${selectHashes(Prisma.sql`${id}::uuid`)} ORDER BY "finishedAt"`;
  const imports = await db.import.findMany({
    where: same ?? { matterId, status: "done", OR: [{ kind: "documents" }, { fileCount: 0 }] },
    select: { name: true, kind: true, fileCount: true, options: true, preview: true },
    orderBy: { finishedAt: "desc" },
    take: IMPORTS_REMEMBERED,
  });
  return imports.flatMap((earlier) => {
    const options = earlier.options as IntakeOptions;
    const tables = (earlier.preview as UploadPreview | null)?.tables ?? [];
    const files = Object.keys(options.files ?? {}).filter((file) => options.files![file].mapping);
    return [...files, ...(options.defaults?.mapping ? [""] : [])].map((file) => ({
      from: earlier.name,
      mapping: optionsFor(file, options).mapping!,
      columns: tables.find((table) => !file || table.file === file)?.columns,
      isAddition: isColumnMapping(earlier),
    }));
  });
}

function fits({ mapping, columns }: Memory, table: TablePreview): boolean {
  const named = Object.values(mapping).filter((column) => column !== null);
  if (!named.every((column) => table.columns.includes(column))) return false;
  if (!columns) return named.length > 0;
  const shared = columns.filter((column) => table.columns.includes(column)).length;
  // Columns without names are known only by their places, which another file may use otherwise.
  if (table.headerLine === 0) return shared === columns.length && shared === table.columns.length;
  return 2 * shared > Math.max(columns.length, table.columns.length);
}

function recall(memories: Memory[], table: TablePreview): TablePreview["remembered"] {
  const fitting = memories.filter((memory) => fits(memory, table));
  const base = fitting.findIndex(({ isAddition }) => !isAddition);
  const used = base === -1 ? fitting : fitting.slice(0, base + 1);
  const mapping: Mapping = Object.assign({}, ...used.map((memory) => memory.mapping).reverse());
  return Object.keys(mapping).length > 0 ? { from: used.at(-1)!.from, mapping } : undefined;
}

/** By file, for each table that the user has said nothing about. An empty mapping says "detect it afresh". */
async function findRemembered(
  arriving: Arriving,
  { files, options, ...controls }: OpenedUpload,
): Promise<{ remembered: Map<string, TablePreview["remembered"]>; options: IntakeOptions }> {
  const memories = options.defaults?.mapping || options.overlay ? [] : await listMemories(arriving);
  const tables = memories.length > 0 ? (await previewUpload(files, options, controls)).tables : [];
  const found = tables.flatMap((table) => {
    const own = options.files?.[table.file];
    const remembered = table.readAs === "table" && !own?.mapping && recall(memories, table);
    return remembered ? [{ file: table.file, remembered, own }] : [];
  });
  const added = found.map(({ file, remembered, own }) => [file, { ...own, mapping: remembered.mapping }]);
  return {
    remembered: new Map(found.map(({ file, remembered }) => [file, remembered])),
    options:
      found.length > 0 ? { ...options, files: { ...options.files, ...Object.fromEntries(added) } } : options,
  };
}

export async function previewRemembering(
  arriving: Arriving,
  upload: OpenedUpload,
  countRows: RowCounter,
): Promise<UploadPreview> {
  const { remembered, options } = await findRemembered(arriving, upload);
  const preview = await previewUpload(upload.files, options, { ...upload, countRows });
  return {
    ...preview,
    tables: preview.tables.map((table) => ({ ...table, remembered: remembered.get(table.file) })),
  };
}

/** The options that the load follows. They are stored, so that its files can be read again in the same way. */
export async function applyRemembered(
  running: Import,
  upload: Omit<OpenedUpload, "options">,
): Promise<IntakeOptions> {
  const given = running.options as IntakeOptions;
  const { options } = await findRemembered(running, { ...upload, options: given });
  if (options !== given) await db.import.updateMany({ where: { id: running.id }, data: { options } });
  return options;
}
