import type { DownloadName } from "@/lib/report/downloads";
import type { Edition } from "@/lib/report/record";

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    /** On the matter's chain: on the count's own, each download would change the next one's fingerprint. */
    "count.downloaded": { countId: string; file: DownloadName; edition: Edition; fingerprint: string };
  }
}
