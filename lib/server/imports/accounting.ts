import { z } from "zod";
import { CSV_MEDIA_TYPE, streamCsv } from "@/lib/report/csv";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import type { download } from "@/lib/server/http/download";
import type { pageQuerySchema } from "@/lib/server/http/page-query";

const EXPORT_PAGE = 2000;

type PageOptions = z.infer<typeof pageQuerySchema> & { importId: string };

export const sourcePageSchema = z.object({
  sources: z.array(z.object({ name: z.string(), size: z.int(), sha256: z.string().nullable() })),
  next: z.int().nullable(),
});
export type SourcePage = z.infer<typeof sourcePageSchema>;

export async function listSources({ importId, after, limit }: PageOptions): Promise<SourcePage> {
  const rows = await db.importSource.findMany({
    where: { importId, position: { gt: after } },
    orderBy: { position: "asc" },
    take: limit + 1,
  });
  return {
    sources: rows.slice(0, limit).map(({ name, size, sha256 }) => ({ name, size: Number(size), sha256 })),
    next: rows.length > limit ? rows[limit - 1].position : null,
  };
}

export const exceptionKindSchema = z.enum(["refused", "warning", "notice", "duplicate"]);
export type ExceptionKind = z.infer<typeof exceptionKindSchema>;

export const exceptionPageSchema = z.object({
  exceptions: z.array(
    z.object({
      kind: exceptionKindSchema,
      code: z.string(),
      file: z.string(),
      line: z.int().nullable(),
      externalId: z.string().nullable(),
      reason: z.string(),
    }),
  ),
  next: z.int().nullable(),
});
export type ExceptionPage = z.infer<typeof exceptionPageSchema>;

export async function listExceptions({
  importId,
  kind,
  after,
  limit,
}: PageOptions & { kind?: ExceptionKind }): Promise<ExceptionPage> {
  const rows = await db.importException.findMany({
    where: { importId, kind, id: { gt: after } },
    orderBy: { id: "asc" },
    take: limit + 1,
  });
  return exceptionPageSchema.parse({
    exceptions: rows.slice(0, limit),
    next: rows.length > limit ? rows[limit - 1].id : null,
  });
}

export type ExceptionCounts = Partial<Record<ExceptionKind, number>>;

export async function countExceptions(importId: string): Promise<ExceptionCounts> {
  const groups = await db.importException.groupBy({ by: ["kind"], where: { importId }, _count: true });
  return Object.fromEntries(groups.map(({ kind, _count }) => [kind, _count]));
}

export async function* streamExceptions(
  importId: string,
): AsyncGenerator<ExceptionPage["exceptions"][number]> {
  for (let after: number | null = 0; after !== null;) {
    const page: ExceptionPage = await listExceptions({ importId, after, limit: EXPORT_PAGE });
    yield* page.exceptions;
    after = page.next;
  }
}

export async function exportExceptions({
  importId,
  actorId,
}: {
  importId: string;
  actorId: string;
}): Promise<Parameters<typeof download>[0]> {
  const { matterId, name } = await db.import.findUniqueOrThrow({
    where: { id: importId },
    select: { matterId: true, name: true },
  });
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId, type: "import.exceptions_downloaded", data: { importId, name } }),
  );
  async function* rows(): AsyncGenerator<(string | number | null)[]> {
    for await (const { kind, code, file, line, externalId, reason } of streamExceptions(importId)) {
      yield [kind, code, file, line, externalId, reason];
    }
  }
  return {
    fileName: `${name} exceptions.csv`,
    mediaType: CSV_MEDIA_TYPE,
    content: streamCsv(["Kind", "Code", "File", "Line", "Document id", "Reason"], rows()),
  };
}
