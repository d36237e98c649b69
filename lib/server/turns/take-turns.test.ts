import { setImmediate as yieldTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { createTurns } from "./take-turns";

test("work for one key never overlaps, outlives a failure, and holds up no other key", async () => {
  const takeTurn = createTurns();
  const log: string[] = [];
  const work = (name: string) => async () => {
    log.push(`${name} begins`);
    await yieldTurn();
    log.push(`${name} ends`);
    if (name === "a1") throw new Error(name);
    return name;
  };
  const results = await Promise.allSettled(["a1", "a2", "b1"].map((name) => takeTurn(name[0], work(name))));
  expect(results).toMatchObject([{ status: "rejected" }, { value: "a2" }, { value: "b1" }]);
  expect(log.filter((line) => line[0] === "a")).toEqual(["a1 begins", "a1 ends", "a2 begins", "a2 ends"]);
  expect(log.indexOf("b1 begins")).toBeLessThan(log.indexOf("a1 ends"));
});
