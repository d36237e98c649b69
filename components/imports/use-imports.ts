import type { ApiError } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import type { ImportView } from "@/lib/server/imports/get-import";
import { isUnderWay } from "./import-status";

function refreshWhileUnderWay(latest?: { imports: ImportView[] }): number {
  if (!latest || latest.imports.some(isUnderWay)) return 1500;
  // A colleague may start it at any time.
  return latest.imports.some(({ status }) => status === "uploaded") ? 4000 : 0;
}

/** A matter's imports, newest first, kept current while any is under way. */
export function useImports(
  matterId: string,
  initial: ImportView[],
): { imports: ImportView[]; error?: ApiError } {
  const { data, error } = useApi<{ imports: ImportView[] }>(`/matters/${matterId}/imports`, {
    fallbackData: { imports: initial },
    refreshInterval: refreshWhileUnderWay,
  });
  return { imports: data?.imports ?? initial, error };
}
