import { Prisma } from "@/generated/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

const MAX_TERMS = 10;
const SEARCHED = Prisma.sql`concat_ws(chr(1), "externalId", subject, "from", "to", cc, bcc, custodian, "fileName", text)`;

/** The words and "quoted phrases" of a query. */
export function parseSearch(query: string): string[] {
  const terms = Array.from(query.matchAll(/["“]([^"”]*)["”]|([^\s"“”]+)/g), ([, phrase, word]) =>
    (phrase ?? word).trim(),
  ).filter(Boolean);
  if (terms.length > MAX_TERMS) {
    throw new AppError(
      "invalid",
      `A search takes at most ${MAX_TERMS} words. Use fewer, or put a phrase in quotes.`,
    );
  }
  return terms;
}

/** A regular expression in which every character stands for itself, and a space for any white space. */
export function toPattern(term: string): string {
  return term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+");
}

/** Comparing bytes is several times quicker than a pattern, so the term's longest run of ASCII is looked for first. */
export function occurs(term: string): Prisma.Sql {
  const matches = Prisma.sql`${SEARCHED} ~* ${toPattern(term)}::text`;
  const [run] = term.match(/[!-~]+/g)?.sort((a, b) => b.length - a.length) ?? [];
  if (!run) return matches;
  const holdsRun = Prisma.sql`strpos(lower(${SEARCHED} COLLATE "C"), ${run.toLowerCase()}::text) > 0`;
  return run === term ? holdsRun : Prisma.sql`CASE WHEN ${holdsRun} THEN ${matches} ELSE false END`;
}
