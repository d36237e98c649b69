import { useEffect, useEffectEvent } from "react";
import { type Command, type KeyMap, readKey } from "./shortcuts";

/** Each gets the time of the press. */
export type Handlers = Partial<Record<Command | "escape", (pressedAt: number) => void>>;

const REPEATABLE: (Command | undefined)[] = ["nextHit", "previousHit"];

export function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches("textarea, select, input:not([type=checkbox])");
}

/** Runs commands by their keys, except while the reviewer is typing or a dialog is open. */
export function useShortcuts(keys: KeyMap, handlers: Handlers): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (isTyping(event.target) || document.querySelector("dialog[open]")) return;
    // A held Enter would click the focused button again and again.
    if (event.key === "Enter" && event.repeat) return event.preventDefault();
    if (event.key === "Escape") return handlers.escape?.(event.timeStamp);
    const key = readKey(event);
    const command = (Object.keys(keys) as Command[]).find((candidate) => keys[candidate] === key);
    const handler = command && handlers[command];
    if (!handler) return;
    event.preventDefault();
    if (!event.repeat || REPEATABLE.includes(command)) handler(event.timeStamp);
  });
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
