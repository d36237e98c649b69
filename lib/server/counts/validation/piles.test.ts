import { expect, test } from "vitest";
import { createRandom } from "@/lib/sampling/random";
import { disguiseFileName, disguiseId, disguiseLabel, revealId } from "./disguise";
import { idsFollowPiles } from "./find-tells";
import { matchIds } from "./match-ids";

const SEED = "7".repeat(64);

test("a list of ids is read as people save it, and every line is accounted for", () => {
  const lines = ["\uFEFFA-1", ' "A-2"\r', "", "a-3", "A-1", "b", "Z-9", "Z-9", "  "];
  expect(matchIds(lines, ["A-1", "A-2", "A-3", "A-4"])).toEqual({
    matches: Uint8Array.of(1, 1, 1, 0),
    listed: 5,
    repeated: 2,
    unknown: ["b", "Z-9"],
  });
  expect(matchIds(["ab", "AB"], ["Ab", "AB"])).toMatchObject({
    matches: Uint8Array.of(0, 1),
    unknown: ["ab"],
  });
});

test("a disguised id leads back to its document, and keeps nothing of the ids' order", () => {
  const count = { disguiseKey: SEED };
  const ids = [0, 2 ** 31 - 1, ...Array.from({ length: 500 }, (_, at) => at + 1)];
  const shown = ids.map((id) => disguiseId(count, id));
  expect(shown.map((id) => revealId(count, id))).toEqual(ids);
  expect(shown.every((id) => id >= 0 && id < 2 ** 31)).toBe(true);
  expect(Math.abs(shown.filter((id, at) => id > shown[at - 1]).length - 250)).toBeLessThan(30);
  expect(disguiseFileName(count, 1, "PROD0001.xlsx")).toMatch(/^Document \w{6}\.xlsx$/);
  expect(disguiseFileName(count, 1, "PROD.0001")).toMatch(/^Document \w{6}$/);
  expect(disguiseLabel({ disguiseKey: null }, { id: 1, externalId: "A-1" })).toBe("A-1");
});

test.each([0.01, 0.2, 0.9])(
  "ids that tell the piles are noticed, and no others, with %s produced",
  (share) => {
    const random = createRandom(SEED, String(share));
    const piles = Uint8Array.from({ length: 5000 }, () => Number(random.uniform() >= share));
    const name = (write: (number: string, isProduced: boolean) => string) =>
      [...piles].map((pile, at) => write(String(at).padStart(6, "0"), pile === 0));
    const plain = name((number) => `DOC${number}`);
    expect(idsFollowPiles(plain, piles)).toBe(false);
    expect(idsFollowPiles(plain, piles.toSorted())).toBe(true);
    expect(
      idsFollowPiles(
        name((number, isProduced) => (isProduced ? "ACME" : "CTRL") + number),
        piles,
      ),
    ).toBe(true);
    expect(
      idsFollowPiles(
        name((number, isProduced) => number + (isProduced ? "-P" : "")),
        piles,
      ),
    ).toBe(true);
    expect(idsFollowPiles(plain, new Uint8Array(5000))).toBe(false);
  },
);
