"use client";

import { Search } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice, TextField } from "@/components/ui/field";
import { formatQuantity } from "@/lib/text/format";
import { LimitFields } from "./limit-fields";
import { SearchResults } from "./search-results";
import type { SearchRequest } from "./use-search";

/** So that coming back from a document finds the search as it was. Not in the address, which proxies log. */
const lastRequests = new Map<string, SearchRequest>();

interface DocumentBrowserProps {
  matterId: string;
  documents: number;
  /** The import to begin with. */
  importId?: string;
}

export function DocumentBrowser({ matterId, documents, importId }: DocumentBrowserProps): ReactNode {
  const place = `${matterId}/${importId}`;
  const [request, setRequest] = useState<SearchRequest>(
    lastRequests.get(place) ?? {
      query: "",
      flaggedOnly: false,
      limits: { importIds: importId ? [importId] : [], topLevelOnly: false },
    },
  );
  const [query, setQuery] = useState(request.query);

  function change(changes: Partial<SearchRequest>): void {
    lastRequests.set(place, { ...request, ...changes });
    setRequest({ ...request, ...changes });
  }
  function search(event: SyntheticEvent): void {
    event.preventDefault();
    change({ query });
  }

  return (
    <div className="space-y-5">
      <Card>
        <form role="search" onSubmit={search} className="mb-4 flex gap-2">
          <TextField
            label="Search the documents"
            hideLabel
            type="search"
            maxLength={300}
            className="flex-1"
            placeholder={`Search ${formatQuantity(documents, "document")} for words, a "phrase" or an id`}
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              if (!target.value) change({ query: "" });
            }}
          />
          <Button type="submit" variant="primary">
            <Search aria-hidden />
            Search
          </Button>
        </form>
        <LimitFields matterId={matterId} value={request.limits} onChange={(limits) => change({ limits })} />
        <div className="mt-4 flex flex-wrap gap-x-6 gap-y-2">
          <Choice
            label="Top-level items only"
            checked={request.limits.topLevelOnly}
            onChange={({ target }) => change({ limits: { ...request.limits, topLevelOnly: target.checked } })}
          />
          <Choice
            label="Flagged documents only"
            checked={request.flaggedOnly}
            onChange={({ target }) => change({ flaggedOnly: target.checked })}
          />
        </div>
      </Card>
      <SearchResults key={JSON.stringify(request)} matterId={matterId} request={request} />
    </div>
  );
}
