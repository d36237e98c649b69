export { forecastValidation, type ValidationForecast, type ValidationGuess } from "./forecast-validation";
export {
  type Measures,
  measureValidation,
  type PileResult,
  type ValidationResult,
  type Verdict,
} from "./measure-validation";
export { mapDrawnPiles, MOST_WITHHELD_PILES, type PileTally, PRODUCED, sizePiles, tallyPiles } from "./piles";
export {
  FEWEST_A_PILE,
  proposeSampleSizes,
  VALIDATION_VERSION,
  type ValidationOptions,
} from "./plan-validation";
