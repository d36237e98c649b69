import type { JobHelpers } from "graphile-worker";
import { expect, test, vi } from "vitest";
import { outlastOutages } from "./run-worker";

const failure = (code: string) => Object.assign(new Error("the merger is off"), { code });

test("a task is run again through a pooler without its database, and through a read-only one", async () => {
  const task = vi.fn().mockRejectedValueOnce(failure("08P01")).mockRejectedValueOnce(failure("25006"));
  await outlastOutages(task)({}, {} as JobHelpers);
  expect(task).toHaveBeenCalledTimes(3);
});

test("any other failure goes to the queue, without its message", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const task = vi.fn().mockRejectedValue(failure("22P02"));
  await expect(outlastOutages(task)({}, {} as JobHelpers)).rejects.toThrow(/^Something went wrong/);
  expect(task).toHaveBeenCalledTimes(1);
});
