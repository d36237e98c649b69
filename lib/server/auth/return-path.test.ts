import fc from "fast-check";
import { expect, test } from "vitest";
import { safeReturnPath, signInPath } from "./return-path";

test("keeps a page of this server, with its query", () => {
  expect(safeReturnPath("/review/1?queue=manager")).toBe("/review/1?queue=manager");
  expect(signInPath("/admin/log?before=3")).toBe("/sign-in?next=%2Fadmin%2Flog%3Fbefore%3D3");
  expect(signInPath(null)).toBe("/sign-in");
});

test("never leads to another site", () => {
  const piece = fc.constantFrom("/", "\\", ".", "..", "\t", "\n", "@", "%2f", "https:", "other.example", "?");
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const destination = new URL(safeReturnPath(pieces.join("")), "https://tally.example");
      expect(destination.origin).toBe("https://tally.example");
    }),
    { seed: 1, numRuns: 3000 },
  );
});
