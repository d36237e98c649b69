import { formatInteger, formatQuantity } from "@/lib/text/format";
import type { Manifest } from "../bundle/format";
import { FATES, isSurveyed } from "../context";
import { sumFate } from "../model/notes/scope";
import type { Study } from "../model/study";
import type { Finding } from "./check";

/** Every item that the imports read must be accounted for, and those that are counted must make the population. */
export function checkSources({ context, history }: Study, { version }: Manifest): Finding {
  const { imports } = context;
  const { populationSize, started } = history;
  const read = formatQuantity(
    imports.reduce((sum, { itemsRead }) => sum + itemsRead, 0),
    "item",
  );
  if (version === 1 && !isSurveyed(context) && !started.data.hidesStratumField) {
    return {
      problems: [],
      confirmed: `The imports read ${read}, and the population has ${formatInteger(populationSize)}. Format 1 does not record what became of each.`,
    };
  }
  const counted = sumFate(imports, "counted");
  const problems = imports
    .filter((each) => FATES.reduce((sum, fate) => sum + sumFate([each], fate), 0) !== each.itemsRead)
    .map(({ name }) => `The import ${JSON.stringify(name)} does not account for every item that it read.`);
  if (counted !== populationSize) {
    problems.push(
      `The imports account for ${formatInteger(counted)} of the population's ${formatQuantity(populationSize, "document")}.`,
    );
  }
  const inPopulation = counted + sumFate(imports, "counted_from_earlier_import");
  return {
    problems,
    confirmed: `Of the ${read} that the imports read, ${formatInteger(inPopulation)} are in the population, and any other has a stated reason.`,
  };
}
