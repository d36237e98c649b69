import { createRandom, deriveSeed } from "@/lib/sampling/random";

const LONG_WORD = "abcdefghij0123456789".repeat(4) + "klmnopqrstuvwxyz".repeat(3);
const WORDS = [
  ..."gas Gas VEGAS gasoline price cap Californian a I of 401(k) A-1 $5 100% § e.g. it's x_y \\ été ÉTÉ straße".split(
    " ",
  ),
  ..."ΟΔΟΣ οδος ılık ILIK İzmir Привет 합병 合同条款 同 契約gas ความลับ 𠮷野 😀".split(" "),
  LONG_WORD,
];
const NOISE = [
  "a",
  "b",
  "é",
  " ",
  " ",
  " ",
  '"',
  "“",
  "”",
  "(",
  ")",
  "*",
  " AND ",
  " OR ",
  "NOT",
  " w/2 ",
  "w/0",
];

/** Seeded texts and queries over a small, awkward vocabulary, so that they often meet. */
export function createSearchFuzz(name: string) {
  const random = createRandom(deriveSeed("search", name), "fuzz");
  const below = (limit: number) => random.word() % limit;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const repeat = <Item>(most: number, make: () => Item) => Array.from({ length: 1 + below(most) }, make);

  function part(): string {
    const characters = [...pick(WORDS)];
    const start = below(3) === 0 ? below(characters.length) : 0;
    const text = characters.slice(start, below(3) === 0 ? start + 1 + below(40) : undefined).join("");
    return pick([text, text, text.toLowerCase(), text.toUpperCase()]);
  }
  const plain = () => (below(4) === 0 ? `"${pick(WORDS)} ${part()}"` : `"${part()}"`);
  const words = () => plain() + (below(3) === 0 ? "*" : "");
  const placed = (depth: number): string =>
    depth === 0 || below(3) > 0
      ? words()
      : `(${placed(depth - 1)} ${pick(["OR", `w/${1 + below(6)}`])} ${placed(depth - 1)})`;
  function query(depth = 2): string {
    if (depth === 0 || below(4) === 0) return placed(1);
    if (below(4) === 0) return `${placed(1)} w/${1 + below(6)} ${placed(1)}`;
    const parts = repeat(3, () => `${pick(["", "", "", "NOT "])}(${query(depth - 1)})`);
    return parts.join(pick([" ", " AND ", " OR ", " OR "]));
  }

  return {
    pick,
    query,
    /** As release 0.2.0 took them. */
    plainQuery: () => repeat(2, plain).join(" "),
    text: (most = 25) =>
      repeat(most, () => pick(WORDS) + pick([" ", " ", " ", "\n ", ", ", "", "\u3000"])).join(""),
    noise: () => repeat(6, () => pick(NOISE)).join(""),
  };
}
