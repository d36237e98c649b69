import type { DocumentPage } from "@/lib/server/documents/search-documents";
import type { Client } from "./client";
import { timeSeconds } from "./timing";

export interface SearchFigures {
  commonWordSeconds: number;
  /** Reads every document. */
  absentWordSeconds: number;
  scopeSeconds: number;
}

export async function measureSearch(manager: Client, matterId: string): Promise<SearchFigures> {
  const search = (query: string, after = 0): Promise<DocumentPage> =>
    manager.api(`/matters/${matterId}/documents/search`, { query, after });
  await search("");
  return {
    commonWordSeconds: await timeSeconds(() => search("acquisition")),
    absentWordSeconds: await timeSeconds(async () => {
      for (let after: number | null = 0; after !== null;)
        ({ next: after } = await search("unheardofword", after));
    }),
    scopeSeconds: await timeSeconds(() =>
      manager.api(`/matters/${matterId}/scope-size`, { custodians: ["Custodian 1"], duplicates: "once" }),
    ),
  };
}
