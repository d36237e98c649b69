import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type DecisionKind, type DrawDecision, resolveDraw } from "./resolve-draw";

const OUTCOMES = { R: "relevant", N: "not_relevant", C: "cannot_review", "-": null } as const;

/** "first:R second:N" */
function parse(history: string): DrawDecision[] {
  return history
    .split(" ")
    .filter(Boolean)
    .map((step) => {
      const [kind, outcome, reviewerId = kind] = step.split(":");
      return { reviewerId, kind: kind as DecisionKind, outcome: OUTCOMES[outcome as "R"], tags: [step] };
    });
}

describe("resolveDraw", () => {
  it.each([
    ["", null, null, false],
    ["first:R", "relevant", null, true],
    ["first:R first:-", null, null, false],
    ["first:R first:N", "not_relevant", null, true],
    ["first:R second:R", "relevant", null, false],
    ["first:R second:N", "relevant", "disagreement", false],
    ["first:N second:C", "not_relevant", "disagreement", false],
    ["first:R second:N first:N", "not_relevant", null, false],
    ["first:R second:N second:-", "relevant", null, true],
    ["first:R second:N first:-", null, null, false],
    ["first:R second:N ruling:C", "cannot_review", null, false],
    ["first:R second:N ruling:N ruling:-", "relevant", "disagreement", false],
    ["first:R ruling:R", "relevant", null, false],
    ["first:R second:N ruling:N first:R", "not_relevant", null, false],
    ["first:R second:N ruling:N second:R", "not_relevant", "disagreement", false],
    ["late:R", null, "late", false],
    ["late:R first:R", "relevant", null, true],
    ["first:N late:R", "not_relevant", "late", true],
    ["first:N late:R:a late:N:b", "not_relevant", "late", true],
    ["first:N late:R late:-", "not_relevant", null, true],
    ["first:N late:R ruling:R", "relevant", null, false],
    ["ruling:R late:N", "relevant", "late", false],
  ])("%j gives %s, with dispute %s", (history, outcome, dispute, awaitsSecondReview) => {
    expect(resolveDraw(parse(history), { secondReview: true })).toMatchObject({
      outcome,
      dispute,
      awaitsSecondReview,
    });
  });

  it("restores the earlier ruling only where the undo says so, as released counts never do", () => {
    const decisions = parse("first:C ruling:R ruling:N ruling:-");
    expect(resolveDraw(decisions, { secondReview: false }).outcome).toBe("cannot_review");
    decisions[3].restoresId = "earlier";
    expect(resolveDraw(decisions, { secondReview: false })).toMatchObject({
      outcome: "relevant",
      dispute: null,
    });
  });

  it("keeps a check apart from the call in force", () => {
    expect(resolveDraw(parse("first:R check:N"), { secondReview: false })).toMatchObject({
      outcome: "relevant",
      dispute: null,
      check: { outcome: "not_relevant" },
    });
  });

  it("awaits no second review that was not chosen", () => {
    expect(resolveDraw(parse("first:R"), { secondReview: false }).awaitsSecondReview).toBe(false);
  });

  it("lets a ruling settle any history, tags included", () => {
    const step = fc.tuple(
      fc.constantFrom("first", "second", "late", "ruling"),
      fc.constantFrom("R", "N", "C", "-"),
    );
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        const history = `${steps.map((parts) => parts.join(":")).join(" ")} ruling:R:last`;
        expect(resolveDraw(parse(history), { secondReview: true })).toMatchObject({
          outcome: "relevant",
          tags: ["ruling:R:last"],
          dispute: null,
          awaitsSecondReview: false,
        });
      }),
      { seed: 1 },
    );
  });
});
