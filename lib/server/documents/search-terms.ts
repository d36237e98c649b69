import { AppError } from "@/lib/server/errors/app-error";

const MAX_TERMS = 10;

/** A pattern for each word or "quoted phrase", in which every character stands for itself. */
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
  return terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"));
}
