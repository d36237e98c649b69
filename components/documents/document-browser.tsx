"use client";

import { Search } from "lucide-react";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Choice, TextField } from "@/components/ui/field";
import { readQuery } from "@/lib/search/parse-query";
import { formatQuantity } from "@/lib/text/format";
import { LimitFields } from "./limit-fields";
import { QueryRemarks } from "./query-remarks";
import { SearchHelp } from "./search-help";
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
  const isMalformed = readQuery(request.query).fault !== undefined;

  function change(changes: Partial<SearchRequest>): void {
    lastRequests.set(place, { ...request, ...changes });
    setRequest({ ...request, ...changes });
  }
  function search(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    const { fault } = readQuery(query);
    const box = event.currentTarget.querySelector("input");
    if (fault) box?.focus();
    if (fault) box?.setSelectionRange(fault.start, fault.start);
    change({ query });
  }

  return (
    <div className="space-y-5">
      <Card>
        <form role="search" onSubmit={search} className="flex gap-2">
          <TextField
            label="Search the documents"
            hideLabel
            type="search"
            spellCheck={false}
            aria-invalid={isMalformed}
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
        <QueryRemarks source={request.query} />
        <SearchHelp />
        <div className="mt-4">
          <LimitFields matterId={matterId} value={request.limits} onChange={(limits) => change({ limits })} />
        </div>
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
      {!isMalformed && <SearchResults key={JSON.stringify(request)} matterId={matterId} request={request} />}
    </div>
  );
}
