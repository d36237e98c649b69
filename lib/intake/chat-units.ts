/** What one chat document is. An import records it as a notice with one of these codes. Safe in the browser. */
export const CHAT_UNITS = {
  chat_by_message: "In Slack and Teams exports, one document is one message.",
  chat_by_day: "In Slack and Teams exports, one document is one conversation's messages of one day.",
  chat_by_file:
    "In RSMF chats, one document is one file: the stretch of a conversation, often a day, that its exporter chose.",
} as const;

export type ChatUnitCode = keyof typeof CHAT_UNITS;

interface TalliedImport {
  name: string;
  exceptions: readonly { code: string }[];
}

/** A sentence for each kind of chat document in these imports, naming the imports unless it holds for all. */
export function describeChatUnits(imports: readonly TalliedImport[]): string[] {
  return Object.entries(CHAT_UNITS).flatMap(([unit, sentence]) => {
    const names = imports
      .filter(({ exceptions }) => exceptions.some(({ code }) => code === unit))
      .map(({ name }) => `“${name}”`);
    if (names.length === 0) return [];
    return names.length === imports.length ? sentence : `${sentence} This holds for ${names.join(", ")}.`;
  });
}
