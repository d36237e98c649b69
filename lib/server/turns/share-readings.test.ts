import { setImmediate as yieldTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { createSharedReadings } from "./share-readings";

test("those who ask during a reading share the next one, and so see what changed meanwhile", async () => {
  const share = createSharedReadings<number>();
  let [stored, readings, finish] = [1, 0, () => {}];
  const held = new Promise<void>((resolve) => (finish = resolve));
  async function read() {
    const seen = stored;
    readings++;
    await held;
    return seen;
  }
  const first = share("count", read);
  await yieldTurn();
  stored = 2;
  const later = Array.from({ length: 20 }, () => share("count", read));
  finish();
  expect(await first).toBe(1);
  expect(new Set(await Promise.all(later))).toEqual(new Set([2]));
  expect(readings).toBe(2);
});

test("a failure reaches only those who shared it, and keys share nothing", async () => {
  const share = createSharedReadings<string>();
  const results = await Promise.allSettled([
    share("one", () => Promise.reject(new Error("away"))),
    share("two", async () => "two"),
  ]);
  expect(results).toMatchObject([{ reason: { message: "away" } }, { value: "two" }]);
  expect(await share("one", async () => "back")).toBe("back");
});
