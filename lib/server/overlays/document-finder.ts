import { Prisma } from "@/generated/prisma/client";
import { IdRegister } from "@/lib/intake/id-register";
import { LIMITS } from "@/lib/intake/limits";
import type { OverlayTarget } from "@/lib/intake/overlay/plan-overlay";
import { cleanText } from "@/lib/intake/strings";
import { db } from "@/lib/server/db/prisma/client";
import { factValue, fieldValue } from "@/lib/server/documents/fields";
import { findImportRanges, splitRanges, withinRange } from "@/lib/server/documents/scope-query";

const IDS_PER_QUERY = 50_000;
const EXACTLY = Prisma.sql`"externalId" = wanted.key`;

export interface Found {
  documentId: number;
  /** As the matter spells it. */
  externalId: string;
  /** The targets' values before the overlay. */
  values: (string | null)[];
}

/** What is left of an id when a person has retyped it, or a spreadsheet has taken it for a number. */
function loosen(id: string): string {
  const digits = /^'?0*(\d+)(\.0+)?$/.exec(id.replace(/^="(.*)"$/, "$1"));
  return digits
    ? digits[1]
    : id
        .normalize("NFKC")
        .replace(/\p{Cf}/gu, "")
        .toLowerCase();
}

function readTarget({ name, fact }: OverlayTarget): Prisma.Sql {
  if (fact === "date")
    return Prisma.sql`to_char(${factValue(fact)} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return fact ? factValue(fact) : fieldValue(name);
}

/** Finds a matter's documents by the ids in a file. An id that is spelt a little otherwise must fit only one. */
export class DocumentFinder {
  private loose?: Promise<{ first: IdRegister; ambiguous: Set<string> }>;
  /** Once a file has shown its ids, planning it is not worth a reading of all the matter's. */
  private hasSeenExactId = false;

  constructor(private readonly matterId: string) {}

  /** Those of the ids that name a document. With `isExact`, it never reads all of the matter's ids. */
  async findKnown(cells: string[], isExact = false): Promise<Set<string>> {
    const ids = cells.filter((cell) => cell && cell.length <= LIMITS.idCharacters).map(cleanText);
    const exact = await this.select(EXACTLY, ids, []);
    this.hasSeenExactId ||= exact.some(Boolean);
    const found = isExact || this.hasSeenExactId ? exact : await this.find(ids);
    return new Set(ids.filter((_, at) => found[at]));
  }

  /** In the order of the ids. */
  async find(ids: string[], targets: OverlayTarget[] = []): Promise<(Found | null)[]> {
    const found = await this.select(EXACTLY, ids, targets);
    const missed = [...ids.keys()].filter((at) => !found[at] && ids[at]);
    if (missed.length === 0) return found;
    const { first, ambiguous } = await (this.loose ??= this.readLooseIds());
    const near = missed.flatMap((at) => {
      const key = loosen(ids[at]);
      return first.has(key) && !ambiguous.has(key) ? [{ at, id: String(first.add(key)) }] : [];
    });
    const others = await this.select(
      Prisma.sql`id = wanted.key::int`,
      near.map(({ id }) => id),
      targets,
    );
    near.forEach(({ at }, place) => (found[at] = others[place]));
    return found;
  }

  private async select(
    match: Prisma.Sql,
    keys: string[],
    targets: OverlayTarget[],
  ): Promise<(Found | null)[]> {
    if (keys.length === 0) return [];
    const values = targets.length > 0 ? Prisma.join(targets.map(readTarget)) : Prisma.empty;
    const [{ page }] = await db.$queryRaw<{ page: string }[]>`
      SELECT json_agg((
        SELECT json_build_array(id, "externalId", ARRAY[${values}]::text[]) FROM "Document"
        WHERE "matterId" = ${this.matterId}::uuid AND ${match}
      ) ORDER BY place)::text AS page
      FROM json_array_elements_text(${JSON.stringify(keys)}::text::json) WITH ORDINALITY AS wanted(key, place)`;
    return (JSON.parse(page) as ([number, string, Found["values"]] | null)[]).map(
      (row) => row && { documentId: row[0], externalId: row[1], values: row[2] },
    );
  }

  private async readLooseIds(): NonNullable<DocumentFinder["loose"]> {
    const [first, ambiguous] = [new IdRegister(), new Set<string>()];
    for (const range of splitRanges(await findImportRanges(this.matterId), IDS_PER_QUERY)) {
      const [{ page }] = await db.$queryRaw<{ page: string }[]>`
        SELECT coalesce(json_agg(json_build_array(id, "externalId")), '[]')::text AS page
        FROM "Document" WHERE ${withinRange(range)}`;
      for (const [id, externalId] of JSON.parse(page) as [number, string][]) {
        const key = loosen(externalId);
        if (first.add(key, id) !== null) ambiguous.add(key);
      }
    }
    return { first, ambiguous };
  }
}
