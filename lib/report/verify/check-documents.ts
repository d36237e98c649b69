import { z } from "zod";
import type { CountedDocument } from "@/lib/intake/population-text";
import { READERS_VERSION } from "@/lib/intake/readers-version";
import { type IntakeOptions, intakeOptionsSchema } from "@/lib/intake/types";
import { METHODS } from "@/lib/sampling/method-catalog";
import { getMethodVersion } from "@/lib/sampling/methods";
import { createCorpusBuilder, FEATURE_EXTRACTORS } from "@/lib/scoring";
import { buildPopulation, type DocumentSource } from "@/lib/scoring/build-population";
import { type HintSources, hasHints, saltedHintsSchema, listHintFields } from "@/lib/scoring/hint-sources";
import { createMatchCounter } from "@/lib/search/count-matches";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import { conform } from "../bundle/open-bundle";
import { canonicalJson, sha256 } from "@/lib/record/chain";
import { contextSchema, type SharedContext } from "../context";
import { type Evidence, type Finding, nameDocument, SEED_IS_SECRET } from "./check";
import { replayDesigns } from "./replay-designs";

export type RecordedImport = Pick<SharedContext["imports"][number], "sources"> & { options: IntakeOptions };

/** Reads the documents as the imports did, each under the id that the matter gave it. */
export type DocumentReader = ((
  imports: RecordedImport[],
) => AsyncIterable<CountedDocument> | Iterable<CountedDocument>) & {
  /** Whether it was given the very files that were imported, by their hashes. If it cannot tell, it was. */
  hasSources?: (imports: RecordedImport[]) => Promise<boolean>;
};

const WAY_OUT =
  "Ask a case manager for the population's text, from the count's report page, and give that file to --documents.";

class MissingDocuments extends Error {}

/** As the app reads a field from its database: a metadata column comes before the built-in field of its name. */
function readField({ metadata, custodian, date, from }: CountedDocument, field: string): string | null {
  const builtIn = new Map(
    Object.entries({ custodian, from, year: date && String(new Date(date).getUTCFullYear()) }),
  );
  return (Object.hasOwn(metadata, field) && metadata[field]) || (builtIn.get(field) ?? null);
}

function readImports({ bundle }: Evidence): RecordedImport[] {
  const { imports } = conform(bundle.readJson(PATHS.context), contextSchema, PATHS.context);
  const options = conform(
    bundle.readJson(PATHS.importOptions),
    z.array(intakeOptionsSchema),
    PATHS.importOptions,
  );
  return imports.map(({ sources }, at) => ({ sources, options: options[at] ?? {} }));
}

function readHintSources({ bundle, history }: Evidence): HintSources {
  const hints = conform(bundle.readJson(PATHS.hints), saltedHintsSchema, PATHS.hints);
  if ((hasHints(hints) ? sha256(canonicalJson(hints)) : null) !== history.started.data.hintsHash) {
    throw new Error("The hints were altered: they do not have the hash that was logged at the start.");
  }
  return hints;
}

/** Keeps each document's features and the fields that are needed, and none of its text. */
async function gatherDocuments(
  evidence: Evidence,
  read: DocumentReader,
  fields: string[],
  searchQueries?: string[],
): Promise<DocumentSource> {
  const { population, history } = evidence;
  const wanted = new Map(population.map((id, index) => [id, index]));
  const { scoring } = getMethodVersion(history.plan);
  const builder = createCorpusBuilder();
  // Documents usually come in the population's order. Only those that come early are held, until their turn.
  const early = new Map<number, Uint8Array>();
  let next = 0;
  const values = new Map(fields.map((field) => [field, Array<string | null>(population.length)]));
  const countMatches = createMatchCounter(searchQueries);
  const matches = new Uint16Array(population.length);
  for await (const document of read(readImports(evidence))) {
    const index = wanted.get(document.id);
    if (index === undefined) continue;
    if (scoring) early.set(index, FEATURE_EXTRACTORS[scoring.features](document));
    for (; early.has(next); early.delete(next++)) builder.add(early.get(next)!);
    for (const [field, column] of values) column[index] = readField(document, field);
    matches[index] = countMatches(document);
    wanted.delete(document.id);
    if (wanted.size === 0) break;
  }
  if (wanted.size > 0) {
    const [first] = wanted.values();
    throw new MissingDocuments(
      `The documents lack ${formatInteger(wanted.size)} of the population's ${formatInteger(population.length)}, such as ${nameDocument(evidence, first)}.`,
    );
  }
  return {
    size: population.length,
    readCorpus: builder.finish,
    countMatches: () => matches,
    readField: async (field) => values.get(field)!,
  };
}

/** The versions of the readers, other than this release's, that the count's documents came through. */
function listOtherReaders({ bundle }: Evidence): number[] {
  const schema = z.object({ imports: z.array(z.object({ readersVersion: z.int().default(1) })) });
  const { imports } = conform(bundle.readJson(PATHS.context), schema, PATHS.context);
  const versions = new Set(imports.map(({ readersVersion }) => readersVersion));
  return [...versions].filter((version) => version !== READERS_VERSION);
}

/** The right files may give other documents under other readers, which is no fault of the count. */
async function explainMismatch(
  evidence: Evidence,
  read: DocumentReader,
  problems: string[],
): Promise<Finding> {
  const others = listOtherReaders(evidence);
  if (others.length === 0 || (await read.hasSources?.(readImports(evidence))) === false) {
    return { problems, confirmed: "" };
  }
  return {
    skipped: `The files were imported by version ${others.join(" and ")} of the readers, and this release has version ${READERS_VERSION}, which reads some files differently. As they read now, they do not reproduce the count. ${WAY_OUT}`,
  };
}

export async function checkDocuments(evidence: Evidence, read: DocumentReader | undefined): Promise<Finding> {
  const { history, bundle } = evidence;
  const { plan, groupBy, question, instructions } = history.started.data;
  const { usesScorer } = METHODS[plan.method];
  if (!read) {
    return {
      skipped:
        usesScorer || groupBy
          ? "To check that the method cut these strata from the documents, give --documents PATH with the full edition."
          : "This method reads no document. With --documents PATH and the full edition, the population's ids are looked up in the files.",
    };
  }
  if (bundle.manifest.edition !== "full")
    return { skipped: "--documents needs the full edition, and this is the shareable one." };
  if (!history.finished) return { skipped: SEED_IS_SECRET };
  const hints = readHintSources(evidence);
  const fields = [...listHintFields(hints), ...(groupBy ? [groupBy] : [])];
  let source: DocumentSource;
  try {
    source = await gatherDocuments(evidence, read, fields, hints.searchQueries);
  } catch (error) {
    if (!(error instanceof MissingDocuments)) throw error;
    const mend = "Give every file that the report lists as a source, or the population's text.";
    return explainMismatch(evidence, read, [`${error.message} ${mend}`]);
  }
  const population = await buildPopulation({ plan, groupBy, hints, question, instructions, source });
  const { problems } = replayDesigns(evidence, population);
  if (problems.length > 0) {
    const cause = "Either the strata were altered, or these are not the documents as they were imported.";
    return explainMismatch(evidence, read, [...problems, cause]);
  }
  const replay = usesScorer ? "Training the scorer again" : "Running the method again";
  return {
    problems: [],
    confirmed: `All ${formatQuantity(source.size, "document")} were found. ${replay} puts each in the same stratum in every round.`,
  };
}
