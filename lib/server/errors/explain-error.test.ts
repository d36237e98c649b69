import { expect, test, vi } from "vitest";
import { explainError } from "./explain-error";

test("a full disk and a missing database are named, however deep the driver puts them", () => {
  const wrapped = { code: "P2010", meta: { driverAdapterError: { cause: { originalCode: "53100" } } } };
  expect(explainError(wrapped).code).toBe("disk_full");
  expect(explainError(Object.assign(new Error("connect"), { code: "ECONNREFUSED" })).code).toBe(
    "unavailable",
  );
});

test("an unexpected error's message, which may quote a document, reaches neither the user nor the log", () => {
  vi.stubEnv("NODE_ENV", "production");
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const { code, message } = explainError(new TypeError("bad value: the merger is off\n    at the earliest"));
  expect(code).toBe("internal");
  expect(log.mock.calls[0][0]).toMatch(/^Unexpected TypeError[^]*explain-error.test.ts/);
  expect(JSON.stringify([message, log.mock.calls])).not.toMatch(/merger|earliest/);
  vi.unstubAllEnvs();
});
