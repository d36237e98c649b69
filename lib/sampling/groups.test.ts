import { expect, it } from "vitest";
import { groupByValue } from "./groups";

const read = ({ names, membership }: ReturnType<typeof groupByValue>) =>
  [...membership].map((at) => names[at]);

it("groups by value, with the blanks together", () => {
  expect(read(groupByValue([2001, " Legal ", null, "", "Legal", "__proto__"]))).toEqual([
    "2001",
    "Legal",
    "(no value)",
    "(no value)",
    "Legal",
    "__proto__",
  ]);
});

it("merges the rarest values", () => {
  expect(read(groupByValue([..."cbcabdc"], 3)).join(" ")).toBe("c b c (all others) b (all others) c");
  expect(groupByValue(Array.from({ length: 5000 }, (_, at) => at)).names).toHaveLength(100);
});
