import type { Count } from "@/generated/prisma/client";
import { describeScope } from "@/lib/server/documents/describe-scope";
import type { MatterScope, Scope } from "@/lib/server/documents/scope";
import { type Selection, selectDocuments } from "@/lib/server/documents/select-documents";
import { selectNewDocuments } from "../sequels/select-new-documents";

export interface ChosenPopulation extends Selection {
  /** In a continuation, the earlier count's. */
  scope: Scope;
  scopeLines: string[];
  /** The count that it continues. */
  earlier?: Count;
}

export async function choosePopulation({
  continues,
  ...chosen
}: MatterScope & { continues: string | null }): Promise<ChosenPopulation> {
  if (continues) return selectNewDocuments({ ...chosen, continues });
  return { ...(await selectDocuments(chosen)), scope: chosen.scope, scopeLines: await describeScope(chosen) };
}
