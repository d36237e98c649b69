/** A plan that cannot run. The message says what to change. */
export class PlanError extends Error {
  override name = "PlanError";
}
