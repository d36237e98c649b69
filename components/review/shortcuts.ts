/** Every command of the room that has a key, in the legend's order. */
const SHORTCUTS = {
  relevant: { label: "Relevant", key: "r" },
  not_relevant: { label: "Not relevant", key: "n" },
  cannot_review: { label: "Cannot review", key: "c" },
  skip: { label: "Skip for now", key: "s" },
  undo: { label: "Undo", key: "u" },
  note: { label: "Write a note", key: "m" },
  privileged: { label: "Flag as privileged", key: "p" },
  ask: { label: "Ask the manager", key: "a" },
  history: { label: "Your history", key: "h" },
  nextHit: { label: "Next hit", key: "j" },
  previousHit: { label: "Previous hit", key: "k" },
  find: { label: "Find in the document", key: "/" },
  family: { label: "Next family member", key: "f" },
  quotes: { label: "Fold or unfold quoted text", key: "q" },
  text: { label: "Switch between the document and its text", key: "t" },
  rotate: { label: "Rotate the pages", key: "o" },
  larger: { label: "Larger", key: "+" },
  smaller: { label: "Smaller", key: "-" },
  legend: { label: "Keys", key: "?" },
} as const;

export type Command = keyof typeof SHORTCUTS | `tag${number}`;

/** A command's key; the empty string when it has none. */
export type KeyMap = Partial<Record<Command, string>>;

export function listCommands(tags: readonly string[]): { command: Command; label: string; key: string }[] {
  return [
    ...Object.entries(SHORTCUTS).map(([command, shortcut]) => ({ command: command as Command, ...shortcut })),
    ...tags.map((tag, index) => ({
      command: `tag${index}` as const,
      label: `Tag: ${tag}`,
      key: String(index + 1),
    })),
  ];
}

/** A key that the reviewer chose is taken away from whatever command had it by default. */
export function mapKeys(tags: readonly string[], chosen: KeyMap): KeyMap {
  const commands = listCommands(tags);
  const taken = commands.map(({ command }) => chosen[command]);
  return Object.fromEntries(
    commands.map(({ command, key }) => [command, chosen[command] ?? (taken.includes(key) ? "" : key)]),
  );
}

/** The character that a press stands for, whatever Shift and Caps Lock say; null for the browser's own keys. */
export function readKey(event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey">): string | null {
  const { key, ctrlKey, metaKey, altKey } = event;
  return ctrlKey || metaKey || altKey || !/^\S$/u.test(key) ? null : key.toLowerCase();
}
