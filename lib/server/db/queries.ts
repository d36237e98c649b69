import type { Prisma } from "@/generated/prisma/client";

export type Template = TemplateStringsArray | Prisma.Sql;

/** What Prisma and `prepared` both offer, for a query that either may run. */
export interface RawQueries {
  $queryRaw: <Rows = unknown>(query: Template, ...values: unknown[]) => Promise<Rows>;
  $executeRaw: (query: Template, ...values: unknown[]) => Promise<number>;
}
