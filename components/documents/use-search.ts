import { useEffect } from "react";
import useSWRInfinite from "swr/infinite";
import { api, type ApiError } from "@/components/ui/api";
import type { Limits } from "@/lib/server/documents/scope";
import type { DocumentPage } from "@/lib/server/documents/search-documents";
import type { DocumentHit } from "@/lib/server/search/read-hits";

export interface SearchRequest {
  query: string;
  limits: Limits;
  flaggedOnly: boolean;
}

interface Search {
  documents: DocumentHit[];
  /** From 0 to 1. */
  searched: number;
  isSearching: boolean;
  hasMore: boolean;
  error?: string;
}

/** Asks for one stretch of the matter after another, until `wanted` documents are found or none is left. */
export function useSearch(matterId: string, request: SearchRequest, wanted: number): Search {
  const {
    data: pages = [],
    error,
    size,
    setSize,
  } = useSWRInfinite<DocumentPage, ApiError>(
    (_, previous: DocumentPage | null) =>
      previous?.next === null ? null : [matterId, { ...request, strict: true, after: previous?.next ?? 0 }],
    ([, body]) => api<DocumentPage>(`/matters/${matterId}/documents/search`, { body }),
    {
      revalidateFirstPage: false,
      revalidateOnMount: true,
      revalidateOnFocus: false,
      shouldRetryOnError: false,
    },
  );
  const documents = pages.flatMap((page) => page.documents);
  const hasMore = pages.at(-1)?.next !== null;
  const isSearching = !error && hasMore && documents.length < wanted;
  useEffect(() => {
    if (isSearching && pages.length >= size) void setSize(pages.length + 1);
  }, [isSearching, pages.length, size, setSize]);
  return { documents, searched: pages.at(-1)?.searched ?? 0, isSearching, hasMore, error: error?.message };
}
