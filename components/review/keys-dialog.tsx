import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Choice } from "@/components/ui/field";
import { type Command, listCommands, mapKeys, readKey } from "./shortcuts";
import { changePreferences, usePreferences } from "./use-preferences";

/** The legend, where every key can also be changed. */
export function KeysDialog({ tags, onClose }: { tags: string[]; onClose: () => void }): ReactNode {
  const { shortcutsOn, keys: chosen } = usePreferences();
  const [editing, setEditing] = useState<Command | null>(null);
  const keys = mapKeys(tags, chosen);

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.key === "Backspace" || event.key === "Delete" ? "" : readKey(event);
    if (!editing || (key === null && event.key !== "Escape")) return;
    event.preventDefault();
    setEditing(null);
    if (key === null) return;
    const others = Object.entries(chosen).map(([command, own]) => [command, own === key ? "" : own]);
    changePreferences({ keys: { ...Object.fromEntries(others), [editing]: key } });
  }

  return (
    <Dialog
      title="Keys"
      description="To change a key, choose it and press another; Backspace takes it away. Space and the arrows scroll, and Esc leaves a note."
      wide
      onClose={onClose}
    >
      <Choice
        label="Use single-key shortcuts"
        checked={shortcutsOn}
        onChange={() => changePreferences({ shortcutsOn: !shortcutsOn })}
      />
      <ul className="mt-4 gap-10 sm:columns-2">
        {listCommands(tags).map(({ command, label }) => (
          <li
            key={command}
            className="flex break-inside-avoid items-center justify-between gap-3 border-t py-1.5"
          >
            <span className="truncate">{label}</span>
            <Button
              size="small"
              disabled={!shortcutsOn}
              aria-label={`${label}: ${editing === command ? "press a key" : keys[command]?.toUpperCase() || "no key"}`}
              onClick={({ currentTarget }) => {
                // Safari does not focus a button that is clicked.
                currentTarget.focus();
                setEditing(command);
              }}
              onBlur={() => setEditing(null)}
              onKeyDown={onKeyDown}
              className="min-w-8"
            >
              {editing === command ? "Press a key" : keys[command]?.toUpperCase() || "None"}
            </Button>
          </li>
        ))}
      </ul>
      <Button size="small" className="mt-4" onClick={() => changePreferences({ keys: {} })}>
        Restore the usual keys
      </Button>
    </Dialog>
  );
}
