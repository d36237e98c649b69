/** What would tell a reviewer a document's pile, apart from the coding itself. */
import { PRODUCED } from "@/lib/sampling/validation";
import { db } from "@/lib/server/db/prisma/client";

/** So few see only the broad pattern, which is what a reviewer could learn, and pass over families. */
const SAMPLED = 400;

interface Sampled {
  index: number;
  id: string;
  isInPile: boolean;
}

const byText = (left: string, right: string): number => (left < right ? -1 : Number(left > right));
const shapeOf = (id: string): string => id.replace(/\d/g, "0");

/** As loaded, which the internal ids follow; by id; and by the id's shape, for a telling suffix or length. */
const ORDERS: ((left: Sampled, right: Sampled) => number)[] = [
  (left, right) => left.index - right.index,
  (left, right) => byText(left.id, right.id),
  (left, right) => byText(shapeOf(left.id), shapeOf(right.id)) || left.index - right.index,
];

/** Evenly spaced places in the population: outside a pile, and inside it. */
function sampleSides(piles: Uint8Array, pile: number, most: number): number[][] {
  const sides: number[][] = [[], []];
  piles.forEach((each, index) => sides[Number(each === pile)].push(index));
  return sides.map((indexes) => {
    const size = Math.min(most, indexes.length);
    return Array.from({ length: size }, (_, step) => indexes[Math.floor((step * indexes.length) / size)]);
  });
}

/**
 * Whether a document's id would tell its pile. By the runs test of Wald and Wolfowitz: in some order, the pile
 * changes between neighbours less than half as often as chance would have it.
 */
export function idsFollowPiles(externalIds: readonly string[], piles: Uint8Array): boolean {
  return [...new Set(piles)].some((pile) => {
    const [outside, inside] = sampleSides(piles, pile, SAMPLED);
    const sample = [...outside, ...inside].map((index) => ({
      index,
      id: externalIds[index],
      isInPile: piles[index] === pile,
    }));
    const byChance = (2 * outside.length * inside.length) / sample.length;
    return ORDERS.some((order) => {
      const line = sample.toSorted(order);
      const changes = line.filter(({ isInPile }, at) => at > 0 && isInPile !== line[at - 1].isInPile).length;
      return changes < byChance / 2;
    });
  });
}

/** One side has them far more often, or nearly alone, as when only a production came with files. */
function isTelling(shares: number[]): boolean {
  const [less, more] = [Math.min(...shares), Math.max(...shares)];
  return more - less > 0.5 || (more >= 0.05 && more > 10 * less);
}

/** Whether having a native file, or one that is an image of its pages, would tell a produced document. */
export async function nativesFollowPiles(
  documentIds: readonly number[],
  piles: Uint8Array,
): Promise<boolean> {
  const sides = sampleSides(piles, PRODUCED, 5 * SAMPLED);
  if (sides.some(({ length }) => length === 0)) return false;
  const shares: { natives: number; images: number }[] = [];
  for (const side of sides) {
    const [share] = await db.$queryRaw<typeof shares>`
      SELECT avg((f.id IS NOT NULL OR body."fileId" IS NOT NULL)::int)::float8 AS natives,
             avg(coalesce(f.name ~* '[.](pdf|tiff?)$', false)::int)::float8 AS images
      FROM "Document" d LEFT JOIN "StoredFile" f ON f.id = d."nativeFileId"
        LEFT JOIN "MessageBody" body ON body."documentId" = d.id
      WHERE d.id = ANY(${side.map((index) => documentIds[index])}::int[])`;
    shares.push(share);
  }
  return isTelling(shares.map(({ natives }) => natives)) || isTelling(shares.map(({ images }) => images));
}
