import type { Action, Seat } from "./action";
import { listStoredKeys, readStored, writeStored } from "./browser-storage";

/**
 * The actions that the server has not acknowledged, oldest first. Each is also kept in the browser, so that
 * it outlives a reload or a new sign-in, under a key of its own, so that two tabs never overwrite each other.
 */
export class Outbox {
  waiting: Action[] = [];
  /** The server will not take these. They stay, and are shown, until the reviewer dismisses them. */
  refused: { action: Action; reason: string }[] = [];
  private readonly prefix: string;

  constructor({ countId, reviewerId }: Seat) {
    this.prefix = `tallymark.unsaved.${reviewerId}.${countId}.`;
  }

  add(action: Action): void {
    this.waiting = [...this.waiting, action];
    writeStored("localStorage", this.prefix + action.id, action);
  }

  /** Once it is saved, or dismissed. */
  remove({ id }: Action): void {
    this.waiting = this.waiting.filter((action) => action.id !== id);
    this.refused = this.refused.filter(({ action }) => action.id !== id);
    writeStored("localStorage", this.prefix + id, null);
  }

  refuse(action: Action, reason: string): void {
    this.waiting = this.waiting.filter(({ id }) => id !== action.id);
    this.refused = [...this.refused, { action, reason }];
  }

  /** Takes over what a closed page left behind. Should that page still be open, sending twice does no harm. */
  adopt(madeBefore: number): void {
    const known = new Set([...this.waiting, ...this.refused.map(({ action }) => action)].map(({ id }) => id));
    const found = listStoredKeys("localStorage", this.prefix)
      .flatMap((key) => readStored<Action>("localStorage", key) ?? [])
      .filter(({ id, at }) => !known.has(id) && at < madeBefore);
    this.waiting = [...this.waiting, ...found].sort((left, right) => left.at - right.at);
  }

  /** What the same reviewer has just done, or just had saved, in another tab. */
  readChange({ key, newValue, oldValue }: StorageEvent): { action: Action; saved: boolean } | null {
    if (!key?.startsWith(this.prefix)) return null;
    return { action: JSON.parse(newValue ?? oldValue ?? "") as Action, saved: newValue === null };
  }
}
