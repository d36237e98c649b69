import { setTimeout as sleep } from "node:timers/promises";
import { createTurns } from "./take-turns";

/** After a reading comes a rest this many times as long, so readers together take a tenth of the time at most. */
const REST_FACTOR = 9;
const LONGEST_REST_MILLISECONDS = 1000;

export type ShareReading<Answer> = (key: string, read: () => Promise<Answer>) => Promise<Answer>;

/**
 * Gives one answer to all who ask the same at about the same time. Unlike a cache it is never stale: each
 * caller gets a reading that began after they asked.
 */
export function createSharedReadings<Answer>(): ShareReading<Answer> {
  const takeTurn = createTurns();
  const notBegun = new Map<string, Promise<Answer>>();
  return (key, read) => {
    const next =
      notBegun.get(key) ??
      new Promise<Answer>((resolve, reject) => {
        void takeTurn(key, async () => {
          notBegun.delete(key);
          const begunAt = performance.now();
          await read().then(resolve, reject);
          await sleep(Math.min(LONGEST_REST_MILLISECONDS, REST_FACTOR * (performance.now() - begunAt)));
        });
      });
    notBegun.set(key, next);
    return next;
  };
}
