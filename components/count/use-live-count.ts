import { useLiveApi } from "@/components/ui/use-live-api";
import type { CountDetail } from "@/lib/server/counts/schemas";

/** Fifty reviewers may each hold one of these, so it reads the count sparingly. */
const PAUSE_MILLISECONDS = 3000;

export function useLiveCount(initial: CountDetail): CountDetail {
  const { data } = useLiveApi(initial.id, "", {
    fallbackData: initial,
    pauseMilliseconds: PAUSE_MILLISECONDS,
  });
  return data ?? initial;
}
