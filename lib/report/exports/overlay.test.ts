import { expect, test } from "vitest";
import { flatten, formatOverlayTime, joinTags } from "./overlay";

test("a tag that holds a separator stays one tag", () => {
  expect(joinTags(["Price; terms", "A\\B", "Hot"]).split(/[;\\]/)).toEqual(["Price； terms", "A＼B", "Hot"]);
});

test("only a line break becomes the sign for one", () => {
  expect(flatten("Acme® boxes\r\nsecond line").split("®")).toEqual(["Acme(R) boxes", "second line"]);
});

test.each([
  ["2026-05-28T07:11:59.999Z", "05/28/2026 7:11 AM"],
  ["2026-01-02T00:05:00.000Z", "01/02/2026 12:05 AM"],
  ["2026-12-31T12:00:00.000Z", "12/31/2026 12:00 PM"],
  ["2026-12-31T23:59:00.000Z", "12/31/2026 11:59 PM"],
])("%s is written as %s", (iso, written) => {
  expect(formatOverlayTime(iso)).toBe(written);
});
