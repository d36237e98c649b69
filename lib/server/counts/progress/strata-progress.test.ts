import fc from "fast-check";
import { expect, test } from "vitest";
import { tallyStrataProgress } from "./strata-progress";

function progressAfter(strata: number[], decided: number) {
  const draws = strata.map((stratum, at) => ({
    stratum,
    outcome: at < decided ? "relevant" : null,
    decidedAt: at,
  }));
  return tallyStrataProgress({ rounds: [{ strata: [{}, {}, {}], draws }] } as never);
}

test("progress moves ten draws at a time, and ten stay uncounted until all are decided", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 1, maxLength: 60, size: "max" }),
      (strata) => {
        for (let decided = 0; decided <= strata.length; decided++) {
          const shown = progressAfter(strata, decided).reduce((total, { reviewed }) => total + reviewed, 0);
          if (decided === strata.length) return void expect(shown).toBe(decided);
          expect(shown % 10).toBe(0);
          expect(shown).toBeLessThanOrEqual(Math.max(0, Math.min(decided, strata.length - 10)));
          expect(shown).toBeGreaterThan(decided - 20);
        }
      },
    ),
    { seed: 1 },
  );
});
