import { InputError } from "../problems";
import { baseName, isBlank } from "../strings";
import { fieldNamedBy, normalName } from "../tables/column-names";
import { checkChoices } from "../tables/mapping";
import { planReading, type TableReading } from "../tables/plan-table";
import type { Row } from "../tables/table";
import { FIELD_LABELS, type FileOptions, type Mapping } from "../types";
import type { KeyedTable } from "./find-key";
import { LISTED, OVERLAID_FACTS, type OverlaidFact, OVERLAY_LIMITS, type OverlayOptions } from "./types";

/** One thing that each row sets. */
export interface OverlayTarget {
  /** Null for a plain list, whose rows all set the same value. */
  column: string | null;
  name: string;
  /** Set when it stands in for one of a document's own columns. */
  fact: OverlaidFact | null;
}

export interface OverlayPlan extends TableReading {
  sample: Row[];
  targets: OverlayTarget[];
  listed: string;
  eraseWithBlanks: boolean;
  /** How many of the first rows name a document of the matter. */
  known: number;
}

/** Stricter than an import's names: in a review's export, "Date" may be the day of the review. */
const FACT_NAMES: Record<OverlaidFact, RegExp> = {
  custodian: /^custodian(name)?$/,
  date: /^((email)?(datesent|sentdate)|doc(ument)?date)$/,
  subject: /^(email)?subject$/,
  from: /^(email)?from$/,
  to: /^(email)?to$/,
  cc: /^(email)?cc$/,
  bcc: /^(email)?bcc$/,
  fileName: /^filename$/,
};

function holdsText(column: string): boolean {
  return ["text", "textPath"].includes(fieldNamedBy(column) ?? "") && /text|body/i.test(column);
}

function mapFacts(columns: string[], key: string | undefined, chosen: Mapping, renamed: string[]): Mapping {
  const taken = [key, ...Object.values(chosen), ...renamed];
  const facts = OVERLAID_FACTS.flatMap((fact) => {
    const named = columns.find(
      (column) => !taken.includes(column) && FACT_NAMES[fact].test(normalName(column)),
    );
    const column = chosen[fact] === undefined ? named : chosen[fact];
    return column ? [[fact, column]] : [];
  });
  return { id: key ?? null, ...Object.fromEntries(facts) };
}

function checkTargets(targets: OverlayTarget[]): void {
  const refuse = (reason: string): never => {
    throw new InputError("bad_option", reason);
  };
  if (targets.length > OVERLAY_LIMITS.fields)
    refuse(`An overlay sets at most ${OVERLAY_LIMITS.fields} fields. Leave some columns out.`);
  const names = targets.map(({ name, fact }) => (fact === "date" ? "year" : (fact ?? name)));
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice) refuse(`Two columns would set the field "${twice}". Rename one, or leave it out.`);
  if (names.some((name) => name.length > OVERLAY_LIMITS.nameCharacters))
    refuse(`A column's name is over ${OVERLAY_LIMITS.nameCharacters} characters. Check the header line.`);
}

interface PlanOptions {
  chosen: FileOptions;
  overlay: OverlayOptions;
  /** The matter's fields, whose spelling a column takes on if it differs only in case. */
  fieldNames: string[];
}

/** Decides what each column of a table sets. The preview shows the plan and the overlay follows it. */
export async function planOverlay(
  { table, sample, key, known }: KeyedTable,
  { chosen, overlay, fieldNames }: PlanOptions,
): Promise<OverlayPlan> {
  const { columns, file } = table;
  checkChoices(chosen.mapping ?? {}, columns);
  const renamed = new Map(Object.entries(overlay.columns ?? {}));
  const mapping = mapFacts(columns, key, chosen.mapping ?? {}, [...renamed.keys()]);
  const spell = (name: string): string =>
    fieldNames.includes(name)
      ? name
      : (fieldNames.find((field) => field.toLowerCase() === name.toLowerCase()) ?? name);
  const isPadding = (column: string): boolean =>
    /^Column \d+$/.test(column) && sample.every(({ cells }) => isBlank(cells[columns.indexOf(column)] ?? ""));

  const others = columns.filter((column) => column !== key);
  const targets = others.flatMap((column): OverlayTarget[] => {
    const fact = OVERLAID_FACTS.find((each) => mapping[each] === column);
    if (fact) return [{ column, name: FIELD_LABELS[fact], fact }];
    const name = renamed.has(column) ? renamed.get(column) : holdsText(column) ? null : column;
    return name ? [{ column, name: spell(name), fact: null }] : [];
  });
  if (targets.every(({ column }) => isPadding(column!))) targets.length = 0;
  if (targets.length === 0 || overlay.field) {
    const name =
      overlay.field ??
      (baseName(file)
        .replace(/\.\w{1,8}$/, "")
        .trim() ||
        "Listed");
    targets.push({ column: null, name: spell(name), fact: null });
  }
  checkTargets(targets);

  const readAs = chosen.readAs === "skip" ? "skip" : "table";
  return {
    ...(await planReading(table, sample, chosen, mapping.date)),
    ...{ table, sample, chosen, mapping, readAs, targets, known },
    listed: overlay.value ?? LISTED,
    eraseWithBlanks: overlay.eraseWithBlanks ?? false,
  };
}
