import { useSyncExternalStore } from "react";
import { readStored, writeStored } from "./session/browser-storage";
import type { KeyMap } from "./shortcuts";

const STORAGE_KEY = "tallymark.review-preferences";

export interface Preferences {
  textSize: number;
  foldQuotes: boolean;
  shortcutsOn: boolean;
  /** Only the keys that the reviewer changed. */
  keys: KeyMap;
}

const DEFAULTS: Preferences = { textSize: 17, foldQuotes: false, shortcutsOn: true, keys: {} };

let current: Preferences | undefined;
const listeners = new Set<() => void>();

function read(): Preferences {
  return (current ??= { ...DEFAULTS, ...readStored<Preferences>("localStorage", STORAGE_KEY) });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Kept in this browser. */
export function changePreferences(change: Partial<Preferences>): void {
  current = { ...read(), ...change };
  writeStored("localStorage", STORAGE_KEY, current);
  listeners.forEach((listener) => listener());
}

export function usePreferences(): Preferences {
  return useSyncExternalStore(subscribe, read, () => DEFAULTS);
}
