import useSWR, { type SWRConfiguration, type SWRResponse } from "swr";
import { api, type ApiError } from "./api";

/** Reads /api/v1 + `path`, or nothing while `path` is null. Pass the page's own data as `fallbackData`. */
export function useApi<Answer>(
  path: string | null,
  options?: SWRConfiguration<Answer, ApiError>,
): SWRResponse<Answer, ApiError> {
  return useSWR<Answer, ApiError>(path, (key: string) => api<Answer>(key), {
    keepPreviousData: true,
    errorRetryInterval: 1500,
    ...options,
  });
}
