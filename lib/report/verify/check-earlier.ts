import { continueFrom } from "@/lib/record/continuation";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { Evidence, Finding } from "./check";
import { findDifference } from "./find-difference";

/** The earlier counts' bundles, which lie one inside another: the faults of the nearest, and each one's evidence. */
export interface Earlier {
  faults: string[];
  /** The nearest first. */
  chain: Evidence[];
}

/** For a count that continues another. The nearest earlier count has been checked against its own forerunners. */
export function checkEarlier({ history, population }: Evidence, { faults, chain }: Earlier): Finding {
  const problems = faults.map((fault) => `In the earlier count: ${fault}`);
  const [nearest] = chain;
  if (!nearest?.history.finished)
    return {
      problems: [...problems, "The bundle lacks the final record of the count that it continues."],
      confirmed: "",
    };
  const { continues, question, plan } = history.started.data;
  const difference = findDifference({ counts: continues }, { counts: continueFrom(nearest.events) });
  if (difference) {
    problems.push(
      `The earlier count is not the one that was logged at the start: ${difference.field} was logged as ${difference.found}, but its record gives ${difference.expected}.`,
    );
  }
  const before = nearest.history.started.data;
  if (
    before.question !== question ||
    before.plan.confidence !== plan.confidence ||
    before.validation ||
    plan.validation
  )
    problems.push(
      "The counts cannot be added up: they differ in their question or confidence level, or one is a validation.",
    );
  const covered = new Set(chain.flatMap((each) => each.population));
  const twice = population.filter((id) => covered.has(id));
  if (twice.length > 0) {
    problems.push(
      `The total counts ${formatQuantity(twice.length, "document")} twice, such as ${JSON.stringify(twice[0])}.`,
    );
  }
  return {
    problems,
    confirmed: `It continues ${formatQuantity(chain.length, "final count")} of ${formatInteger(covered.size)} other documents, on the same question. Each passes the checks above, and has the result that was logged at the start. To check one against its documents, verify its own bundle.`,
  };
}
