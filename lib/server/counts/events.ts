declare module "@/lib/server/audit/events" {
  /** On the matter's chain, because a final count's own log never grows. */
  interface AuditEvents {
    "count.renamed": { countId: string; name: string | null };
    "count.missed_downloaded": { countId: string; documents: number };
  }
}

export {};
