/** The bundle, as docs/bundle-format.md defines it. A released version never changes, and 2 only adds to 1. */
import { z } from "zod";
import { EDITIONS } from "../record";

export const FORMAT_NAME = "tallymark-bundle";
export const FORMAT_VERSION = 2;

export const PATHS = {
  manifest: "manifest.json",
  readme: "README.txt",
  count: "count.json",
  context: "context.json",
  seed: "seed.txt",
  population: "population.jsonl",
  piles: "piles.bin",
  draws: "draws.jsonl",
  decisions: "decisions.jsonl",
  checks: "checks.jsonl",
  events: "events.jsonl",
  people: "private/people.json",
  notes: "private/notes.jsonl",
  privilegedQuestions: "private/privileged-questions.json",
  hints: "private/hints.json",
  importOptions: "private/import-options.json",
  pileRules: "private/pile-rules.json",
  recognised: "private/recognised.json",
  /** The folder that holds the whole bundle of the count that this one continues. */
  earlier: "earlier/",
  strata: (round: number): string => `rounds/${round}.json`,
  membership: (round: number): string => `rounds/${round}.membership`,
};

/** Whether only the full edition has this file. */
export function isPrivate(path: string): boolean {
  return path.startsWith("private/");
}

export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/, "not 64 hexadecimal digits");

export const manifestSchema = z.object({
  format: z.literal(FORMAT_NAME),
  version: z.literal([1, FORMAT_VERSION]),
  edition: z.enum(EDITIONS),
  /** Each decision holds a hash in place of its tags. */
  withoutTags: z.literal(true).optional(),
  countId: z.string(),
  /** The hash of the last audit event. */
  lastEventHash: hashSchema,
  /** Every other file's SHA-256, by its path. */
  files: z.record(z.string(), hashSchema),
});

export type Manifest = z.infer<typeof manifestSchema>;

export const README = `This is the audit bundle of one count made with Tallymark.

To check it, get Tallymark and run:

    npm run --silent tallymark -- verify BUNDLE.zip

That needs no server, database or document text. It checks the audit log and
the seed, redraws every sample, and recomputes the estimate and its interval.

The bundle's fingerprint is the SHA-256 of manifest.json. Compare it with the
one at the foot of every page of the report.

docs/bundle-format.md in Tallymark defines each file, so that you can also
check the count with a program of your own.
`;
