export const ROLE_WORDS = {
  manager: { name: "Case manager", does: "Imports documents, runs counts and manages members." },
  reviewer: { name: "Reviewer", does: "Reads the drawn documents and decides them." },
  observer: { name: "Observer", does: "Reads results and the shareable report, and no documents." },
} as const;
