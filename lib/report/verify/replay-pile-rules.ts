/** With the documents at hand: whether each is in the pile that the validation's own rules give it. */
import { z } from "zod";
import type { PileRule } from "@/lib/record/validation-start";
import { type DocumentSource, readHints } from "@/lib/scoring/build-population";
import { formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import { conform } from "../bundle/open-bundle";
import { contextSchema } from "../context";
import { type Evidence, nameDocument } from "./check";

const ruleSchema = z
  .discriminatedUnion("kind", [
    z.object({
      kind: z.literal("field"),
      field: z.string(),
      values: z.array(z.string()),
      blank: z.boolean().optional(),
    }),
    z.object({ kind: z.literal("score"), field: z.string(), cutoff: z.number() }),
    z.object({ kind: z.literal("query"), query: z.string() }),
    z.object({ kind: z.literal("ids"), listed: z.int() }),
  ])
  .and(z.object({ except: z.boolean().optional() }));

const rulesSchema = z.object({ produced: ruleSchema, reasons: z.array(z.object({ rule: ruleSchema })) });

/** By pile; a last pile may have none. Null for a plain count, and in the shareable edition. */
export function readPileRules({ bundle, piles }: Evidence): PileRule[] | null {
  if (!piles || bundle.manifest.edition !== "full") return null;
  const { produced, reasons } = conform(bundle.readJson(PATHS.pileRules), rulesSchema, PATHS.pileRules);
  return [produced, ...reasons.map(({ rule }) => rule)];
}

export function listRuleFields(evidence: Evidence): string[] {
  return readPileRules(evidence)?.flatMap((rule) => ("field" in rule ? rule.field : [])) ?? [];
}

async function match(rule: Extract<PileRule, { field: string }>, source: DocumentSource): Promise<boolean[]> {
  if (rule.kind === "score") {
    const { priorScores } = await readHints({ scoreField: rule.field }, source);
    return Array.from(priorScores!, (score) => score >= rule.cutoff);
  }
  const chosen = new Set(rule.values.map((value) => value.toLowerCase()));
  const values = await source.readField(rule.field);
  return values.map((value) =>
    value?.trim() ? chosen.has(value.trim().toLowerCase()) : Boolean(rule.blank),
  );
}

/** `hasOverlays` says whether the documents carry the values that overlays gave them, as imported files do not. */
export async function replayPileRules(
  evidence: Evidence,
  source: DocumentSource,
  hasOverlays: () => Promise<boolean>,
): Promise<{ problems: string[]; confirmed: string }> {
  const { bundle, piles, history } = evidence;
  const rules = readPileRules(evidence);
  if (!rules || !piles) return { problems: [], confirmed: "" };
  const { overlays = [] } = conform(bundle.readJson(PATHS.context), contextSchema, PATHS.context);
  const overlaid =
    overlays.length > 0 && !(await hasOverlays()) ? overlays.flatMap(({ fields }) => fields) : [];
  const problems: string[] = [];
  let confirmed = "";
  for (const [pile, rule] of rules.entries()) {
    const name = JSON.stringify(history.plan.validation!.piles[pile]?.name);
    if (!("field" in rule)) {
      confirmed += ` The pile ${name} came from a ${rule.kind === "ids" ? "list of ids" : "search"}, and is taken as logged.`;
    } else if (overlaid.some((field) => field.name.toLowerCase() === rule.field.toLowerCase())) {
      confirmed += ` The pile ${name} came from an overlay, which these files lack; give the population's text to check it too.`;
    } else {
      const matches = await match(rule, source);
      // A document is in the first pile whose rule takes it.
      const wrong = [...piles.keys()].filter(
        (index) =>
          piles[index] >= pile && (matches[index] !== Boolean(rule.except)) !== (piles[index] === pile),
      );
      confirmed += ` The rule for ${name} gives the same pile.`;
      if (wrong.length === 0) continue;
      problems.push(
        `The rule for the pile ${name} places ${formatQuantity(wrong.length, "document")} otherwise than the bundle does, such as ${nameDocument(evidence, wrong[0])}. Either the piles were altered, or these are not the fields as they were counted.`,
      );
    }
  }
  return { problems, confirmed };
}
