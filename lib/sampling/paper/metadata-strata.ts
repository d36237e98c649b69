import { ALREADY_DRAWN, type DesignInput, type RoundDesign } from "../design";
import { pilotVariance } from "../stratifiers/problem";
import { allocateStrata, limitStrata } from "./allocate-strata";
import { mergeRareGroups } from "../groups";

/** A stratum for each of the population's groups: by Neyman's rule after a pilot, otherwise in proportion. */
export function stratifyByGroup(round: RoundDesign, { state, population }: DesignInput): RoundDesign {
  const { groups } = population;
  if (!groups) return round;
  const { plan } = state;
  const { membership, sampleSize, trainedOn } = round;

  const sizes = groups.names.map(() => 0);
  for (let index = 0; index < membership.length; index++) {
    if (membership[index] !== ALREADY_DRAWN) sizes[groups.membership[index]]++;
  }
  const most = limitStrata(plan.settings.strata ?? sizes.length, sampleSize);
  const { names, places } = mergeRareGroups(groups.names, sizes, most);
  const strata = names.map((name) => ({ name, size: 0 }));
  for (let index = 0; index < membership.length; index++) {
    if (membership[index] === ALREADY_DRAWN) continue;
    membership[index] = places[groups.membership[index]];
    strata[membership[index]].size++;
  }

  const deviations = strata.map((_, stratum) => {
    const pilot = trainedOn.filter(({ index }) => places[groups.membership[index]] === stratum);
    const relevant = pilot.filter((example) => example.relevant).length;
    return Math.sqrt(pilotVariance(pilot.length, relevant, !plan.settings.unguarded));
  });
  return {
    ...round,
    strata: allocateStrata({
      strata,
      deviations: trainedOn.length > 0 ? deviations : null,
      total: sampleSize,
      plan,
    }),
  };
}
