import type { Import } from "@/generated/prisma/client";
import type { IntakeOptions } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { formatDate, formatQuantity } from "@/lib/text/format";
import { labelField } from "./fields";
import { groupValuesByField, type MatterScope, type Scope } from "./scope";

/** These lines go into the count's chain, which the other side sees, so they hold no search term. */
const SEARCH_LIMIT = "Only documents that match the case manager's search terms";

function anyOf(values: string[]): string {
  return new Intl.ListFormat("en-US", { type: "disjunction" }).format(values.map((value) => `“${value}”`));
}

function nameImports(imports: Pick<Import, "name">[]): string {
  return anyOf(imports.map(({ name }) => name));
}

function describeDates({ dateFrom, dateTo }: Scope): string[] {
  const [from, to] = [dateFrom && formatDate(dateFrom), dateTo && formatDate(dateTo)];
  if (!from && !to) return [];
  const period = from && to ? `from ${from} to ${to}` : from ? `${from} or later` : `${to} or earlier`;
  return [`Dated ${period}; documents without a date are left out`];
}

function describeAttachments({ topLevelOnly }: Scope, imports: Pick<Import, "name" | "options">[]): string {
  if (topLevelOnly) return "Top-level items only, without attachments";
  const without = imports.filter(({ options }) => (options as IntakeOptions).topLevelOnly);
  if (without.length === 0) return "Attachments count as documents";
  if (without.length === imports.length)
    return `Top-level items only: the import${imports.length > 1 ? "s" : ""} left attachments out`;
  return `Attachments count as documents, but not in the import ${nameImports(without)}, which left them out`;
}

/** A scope in plain words, one limit a line. */
export async function describeScope({ matterId, scope }: MatterScope): Promise<string[]> {
  const isChosen = Boolean(scope.importIds?.length);
  const done = await db.import.findMany({
    where: { matterId, status: "done", kind: "documents", ...(isChosen && { id: { in: scope.importIds } }) },
    select: { name: true, options: true, leftOutAt: true },
    orderBy: { createdAt: "asc" },
  });
  const imports = done.filter(({ leftOutAt }) => !leftOutAt);
  const leftOut = done.length - imports.length;
  return [
    isChosen ? `From the import ${nameImports(imports)}` : "From every import",
    ...(leftOut > 0 ? [`Except ${formatQuantity(leftOut, "import")} left out of new counts`] : []),
    ...(scope.custodians?.length ? [`Custodian is ${anyOf(scope.custodians)}`] : []),
    ...describeDates(scope),
    ...[...groupValuesByField(scope)].map(([field, values]) => `${labelField(field)} is ${anyOf(values)}`),
    ...(scope.query ? [SEARCH_LIMIT] : []),
    describeAttachments(scope, imports),
    scope.duplicates === "once" ? "Exact duplicates count once" : "Exact duplicates each count",
  ];
}
