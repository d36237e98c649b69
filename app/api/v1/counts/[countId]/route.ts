import { defineCountAction } from "@/lib/server/counts/course/define-count-action";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { countSchema } from "@/lib/server/counts/schemas";
import { preferencesSchema, savePreferences } from "@/lib/server/counts/course/save-preferences";
import { defineRoute } from "@/lib/server/http/define-route";

export const GET = defineRoute({
  summary: "Read a count's plan and progress, and its result unless it is blind to you",
  permission: "matter:read",
  response: countSchema,
  handle: ({ params, role }) => getCount({ countId: params.countId, role }),
});

export const PATCH = defineCountAction({
  summary: "Change a count's highlight terms or hourly rate",
  body: preferencesSchema,
  action: savePreferences,
});
