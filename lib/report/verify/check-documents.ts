import { z } from "zod";
import type { CountedDocument } from "@/lib/intake/population-text";
import { READERS_VERSION } from "@/lib/intake/readers-version";
import { type IntakeOptions, intakeOptionsSchema } from "@/lib/intake/types";
import { type RecognisedDocument, recognisedDocumentsSchema } from "@/lib/ocr/recognised-documents";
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
import { listRuleFields, replayPileRules } from "./replay-pile-rules";

export type RecordedImport = Pick<SharedContext["imports"][number], "sources"> & { options: IntakeOptions };

/** The documents that the count froze with text from OCR. */
export type RecognisedById = ReadonlyMap<string, RecognisedDocument>;

/** Reads the documents as the imports did, each under the id that the matter gave it. */
export type DocumentReader = ((
  imports: RecordedImport[],
  recognised?: RecognisedById,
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

function readRecognised({ bundle, history, population }: Evidence): RecognisedById {
  const logged = history.started.data.recognised?.documents ?? 0;
  if (logged === 0 || !getMethodVersion(history.plan).scoring) return new Map();
  const listed = conform(bundle.readJson(PATHS.recognised), recognisedDocumentsSchema, PATHS.recognised);
  if (listed.length !== logged) {
    throw new Error(
      `${PATHS.recognised} was altered: it does not list as many documents as were logged at the start.`,
    );
  }
  return new Map(listed.map((each) => [population[each.index], each]));
}

interface Gathered extends DocumentSource {
  /** The recognised documents whose text came out otherwise than it was counted. */
  otherwiseRecognised: RecognisedDocument[];
}

/** Keeps each document's features and the fields that are needed, and none of its text. */
async function gatherDocuments(
  evidence: Evidence,
  read: DocumentReader,
  fields: string[],
  searchQueries?: string[],
): Promise<Gathered> {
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
  const recognised = readRecognised(evidence);
  const otherwiseRecognised: RecognisedDocument[] = [];
  for await (const document of read(readImports(evidence), recognised)) {
    const index = wanted.get(document.id);
    if (index === undefined) continue;
    const counted = recognised.get(document.id);
    if (counted && counted.sha256 !== sha256(document.text)) otherwiseRecognised.push(counted);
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
    otherwiseRecognised,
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

function blameReaders(evidence: Evidence): string | undefined {
  const others = listOtherReaders(evidence);
  if (others.length === 0) return undefined;
  return `The files were imported by version ${others.join(" and ")} of the readers, and this release has version ${READERS_VERSION}, which reads some files differently. As they read now, they do not reproduce the count.`;
}

function blameOcr({ otherwiseRecognised: documents }: Gathered): string | undefined {
  if (documents.length === 0) return undefined;
  const languages = [...new Set(documents.flatMap((each) => each.languages.split("+")))].join(", ");
  return `Here OCR does not give ${formatQuantity(documents.length, "document")} the text that the count froze, as with another release, or without its languages (${languages}).`;
}

/** Overlays and an earlier count's calls are in no imported file. */
async function blameFields(
  evidence: Evidence,
  source: DocumentSource,
  hints: HintSources,
): Promise<string | undefined> {
  const { groupBy, earlierCalls } = evidence.history.started.data;
  const { overlays = [] } = conform(evidence.bundle.readJson(PATHS.context), contextSchema, PATHS.context);
  let isLacking =
    Boolean(earlierCalls) || overlays.some(({ fields }) => fields.some(({ name }) => name === groupBy));
  // The context does not name the overlays behind hints, which are confidential.
  for (const field of listHintFields(hints))
    isLacking ||= (await source.readField(field)).every((value) => value === null);
  return isLacking
    ? "The count used values from an overlay or an earlier count, which the imported files lack."
    : undefined;
}

/** The right files may give other documents than were counted, for an `excuse` that is no fault of the count. */
async function explainMismatch(
  evidence: Evidence,
  read: DocumentReader,
  problems: string[],
  excuse = blameReaders(evidence),
): Promise<Finding> {
  if (!excuse || (await read.hasSources?.(readImports(evidence))) === false) {
    return { problems, confirmed: "" };
  }
  return { skipped: `${excuse} ${WAY_OUT}` };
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
  const fields = [...listHintFields(hints), ...listRuleFields(evidence), ...(groupBy ? [groupBy] : [])];
  let source: Gathered;
  try {
    source = await gatherDocuments(evidence, read, fields, hints.searchQueries);
  } catch (error) {
    if (!(error instanceof MissingDocuments)) throw error;
    const mend = "Give every file that the report lists as a source, or the population's text.";
    return explainMismatch(evidence, read, [`${error.message} ${mend}`]);
  }
  const population = await buildPopulation({
    plan,
    groupBy,
    hints,
    question,
    instructions,
    source,
    piles: evidence.piles,
  });
  const { problems } = replayDesigns(evidence, population);
  if (problems.length > 0) {
    const cause = "Either the strata were altered, or these are not the documents as they were imported.";
    const mend =
      listHintFields(hints).length > 0
        ? ["If an overlay changed a hint's field, give the population's text."]
        : [];
    const excuse = blameOcr(source) ?? (await blameFields(evidence, source, hints));
    return explainMismatch(evidence, read, [...problems, cause, ...mend], excuse);
  }
  const rules = await replayPileRules(
    evidence,
    source,
    async () => (await read.hasSources?.(readImports(evidence))) === false,
  );
  if (rules.problems.length > 0) return explainMismatch(evidence, read, rules.problems);
  const replay = usesScorer ? "Training the scorer again" : "Running the method again";
  return {
    problems: [],
    confirmed: `All ${formatQuantity(source.size, "document")} were found. ${replay} puts each in the same stratum in every round.${rules.confirmed}`,
  };
}
