import fc from "fast-check";
import { expect, test } from "vitest";
import { type Box, paginate } from "./boxes";
import { PAGE } from "./styles";

const ROOM = PAGE.bottom - PAGE.top;
const box = (height: number, more: Partial<Box> = {}): Box => ({ height, marks: [], ...more });
const heights = (boxes: Box[]) => paginate(boxes).map((page) => page.map(({ box }) => box.height));

test("a heading moves to the next page with what follows it", () => {
  expect(heights([box(ROOM - 25), box(20, { keepWithNext: true }), box(10)])).toEqual([
    [ROOM - 25],
    [20, 10],
  ]);
});

test("a table's header is repeated", () => {
  const continuation = [box(7)];
  expect(heights([box(ROOM, { continuation }), box(10, { continuation })])).toEqual([[ROOM], [7, 10]]);
});

test("every box is placed once, in order, within the page", () => {
  const anyBox = fc.record({
    height: fc.integer({ min: 1, max: 300 }),
    spaceBefore: fc.nat(30),
    keepWithNext: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(anyBox, { minLength: 1, maxLength: 40 }), (sizes) => {
      const boxes = sizes.map(({ height, ...more }) => box(height, more));
      const placed = paginate(boxes).flat();
      expect(placed.map(({ box }) => box)).toEqual(boxes);
      for (const { box, y } of placed) expect(y + box.height).toBeLessThanOrEqual(PAGE.bottom);
    }),
    { seed: 1 },
  );
});
