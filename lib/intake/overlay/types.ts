/** The columns of a document that an overlay can stand in for. */
export const OVERLAID_FACTS = [
  "custodian",
  "date",
  "subject",
  "from",
  "to",
  "cc",
  "bcc",
  "fileName",
] as const;
export type OverlaidFact = (typeof OVERLAID_FACTS)[number];
