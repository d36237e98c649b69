import { db } from "@/lib/server/db/prisma/client";
import { formatDate } from "@/lib/text/format";
import { labelField } from "./fields";
import { groupValuesByField, type MatterScope, type Scope } from "./scope";

function anyOf(values: string[]): string {
  return new Intl.ListFormat("en-US", { type: "disjunction" }).format(values.map((value) => `“${value}”`));
}

function describeDates({ dateFrom, dateTo }: Scope): string[] {
  const [from, to] = [dateFrom && formatDate(dateFrom), dateTo && formatDate(dateTo)];
  if (!from && !to) return [];
  const period = from && to ? `from ${from} to ${to}` : from ? `${from} or later` : `${to} or earlier`;
  return [`Dated ${period}; documents without a date are left out`];
}

/** A scope in plain words, one limit a line. */
export async function describeScope({ matterId, scope }: MatterScope): Promise<string[]> {
  const imports = await db.import.findMany({
    where: { matterId, id: { in: scope.importIds ?? [] } },
    select: { name: true },
    orderBy: { createdAt: "asc" },
  });
  return [
    imports.length > 0 ? `From the import ${anyOf(imports.map(({ name }) => name))}` : "From every import",
    ...(scope.custodians?.length ? [`Custodian is ${anyOf(scope.custodians)}`] : []),
    ...describeDates(scope),
    ...[...groupValuesByField(scope)].map(([field, values]) => `${labelField(field)} is ${anyOf(values)}`),
    scope.topLevelOnly ? "Top-level items only, without attachments" : "Attachments count as documents",
    scope.duplicates === "once" ? "Exact duplicates count once" : "Exact duplicates each count",
  ];
}
