/** The form's draft lives in the tab's own storage: it outlasts Back and reload, and leaves with the tab. */
import { useState, useSyncExternalStore } from "react";
import type { FormState } from "./form-state";

function loadDraft(key: string): FormState | null {
  try {
    const draft = JSON.parse(sessionStorage.getItem(key) ?? "null") as FormState | null;
    return draft?.values && draft.scope && draft.piles ? draft : null;
  } catch {
    return null;
  }
}

/** Null forgets it. A browser that keeps nothing, or not that much, costs only the draft. */
export function saveDraft(key: string, draft: FormState | null): void {
  const withoutIds = (name: string, value: unknown): unknown =>
    name === "ids" || name === "fileName" ? "" : value;
  for (const replacer of [undefined, withoutIds]) {
    try {
      return draft
        ? sessionStorage.setItem(key, JSON.stringify(draft, replacer))
        : sessionStorage.removeItem(key);
    } catch {
      continue;
    }
  }
}

const neverChanges = (): (() => void) => () => {};

/** The draft as it was when the form opened. The server knows of none, so it comes just after hydration. */
export function useSavedDraft(key: string): FormState | null {
  const [saved] = useState(() => (typeof window === "undefined" ? null : loadDraft(key)));
  return useSyncExternalStore(
    neverChanges,
    () => saved,
    () => null,
  );
}
