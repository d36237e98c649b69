import type { z } from "zod";
import { defineRoute, type Route } from "@/lib/server/http/define-route";
import type { CountActor } from "./change-count";
import { getCount } from "../progress/get-count";
import { countSchema } from "../schemas";

interface CountActionOptions<Body> {
  summary: string;
  body?: z.ZodType<Body>;
  action: (options: CountActor & Body) => Promise<void>;
}

/** A route by which a case manager changes a count. It answers with the count as it then stands. */
export function defineCountAction<Body extends object = object>({
  summary,
  body,
  action,
}: CountActionOptions<Body>): Route {
  return defineRoute({
    summary,
    permission: "matter:manage",
    body,
    response: countSchema,
    async handle({ params: { countId }, actor, role, body: input }) {
      await action({ ...(input as Body), countId, actorId: actor.id });
      return getCount({ countId, role });
    },
  });
}
