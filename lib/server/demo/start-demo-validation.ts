import { startCount } from "@/lib/server/counts/start/start-count";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { DEMO_QUESTION, type DemoRequest } from "./fill-demo";

/** The sort of list that two sides might agree on. */
const KEYWORDS =
  '"click here" OR remove* OR guarantee* OR mortgage* OR viagra OR "opt out" OR "million dollars"';

/** Measures the recall of a keyword filter on the demo's spam. Returns the count's id. */
export async function startDemoValidation({ matterId, actorId }: DemoRequest): Promise<string> {
  if (!(await db.matter.count({ where: { id: matterId, isDemo: true } }))) {
    throw new AppError(
      "conflict",
      "This matter is not a demo. Validate a review of your own under “New count”.",
    );
  }
  return startCount({
    matterId,
    actorId,
    input: {
      ...DEMO_QUESTION,
      name: "How much spam does a keyword filter find?",
      budget: 800,
      validation: { produced: { kind: "query", query: KEYWORDS }, target: 0.8 },
    },
  });
}
