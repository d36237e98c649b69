declare module "@/lib/server/audit/events" {
  /** On the matter's chain, because a final count's own log never grows. */
  interface AuditEvents {
    "count.ranking_requested": { countId: string };
    "count.ranking_downloaded": { countId: string; format: "csv" | "dat" };
  }
}

export {};
