import { z } from "zod";
import type { Import } from "@/generated/prisma/client";
import { overlayAccountSchema } from "@/lib/intake/overlay/types";
import { db } from "@/lib/server/db/prisma/client";
import { timestampSchema } from "@/lib/server/http/schemas";

export const importSchema = z.object({
  id: z.guid(),
  matterId: z.guid(),
  name: z.string(),
  kind: z.enum(["documents", "overlay"]).describe("An overlay sets fields of documents already loaded."),
  status: z.enum(["uploading", "uploaded", "queued", "running", "done", "failed", "cancelled", "removed"]),
  leftOut: z.boolean().describe("New counts leave its documents out."),
  fileCount: z.int(),
  size: z.int().describe("The bytes of all of its files."),
  received: z.int().describe("The bytes that have arrived: the offset at which an upload goes on."),
  progress: z.number().describe("Of loading, from 0 to 1."),
  itemsRead: z.int().describe("Always loaded + duplicates + refused."),
  loaded: z.int(),
  duplicates: z.int(),
  refused: z.int(),
  repeats: z
    .int()
    .describe("The duplicates that an earlier import had loaded, and that were not stored again."),
  overlay: overlayAccountSchema.nullable().describe("An overlay's account. Its other tallies are 0."),
  readersVersion: z.int().nullable().describe("The version of the readers that loaded it, once it is done."),
  error: z.string().nullable(),
  canStart: z.boolean().describe("Whether it can be started, or tried again after a failure."),
  createdAt: timestampSchema,
  startedAt: timestampSchema.nullable(),
  finishedAt: timestampSchema.nullable(),
});
export type ImportView = z.infer<typeof importSchema>;

/** The bulky columns, which a view has no use for. */
export const BULKY = { preview: true, fields: true, options: true } as const;

export function canStart({ status, uploadId }: Pick<Import, "status" | "uploadId">): boolean {
  return status === "uploaded" || (status === "failed" && uploadId !== null);
}

export function viewImport(row: Omit<Import, keyof typeof BULKY>): ImportView {
  return importSchema.parse({
    ...row,
    size: Number(row.size),
    received: Number(row.received),
    readersVersion: row.status === "done" ? row.readersVersion : null,
    overlay: ["running", "done", "removed"].includes(row.status) ? row.account : null,
    canStart: canStart(row),
    leftOut: row.leftOutAt !== null,
    createdAt: row.createdAt.toISOString(),
    startedAt: row.startedAt?.toISOString() ?? null,
    finishedAt: row.finishedAt?.toISOString() ?? null,
  });
}

export async function getImport(importId: string): Promise<ImportView> {
  return viewImport(await db.import.findUniqueOrThrow({ where: { id: importId }, omit: BULKY }));
}

/** The newest first. */
export async function listImports(matterId: string): Promise<ImportView[]> {
  const rows = await db.import.findMany({ where: { matterId }, omit: BULKY, orderBy: { createdAt: "desc" } });
  return rows.map(viewImport);
}
