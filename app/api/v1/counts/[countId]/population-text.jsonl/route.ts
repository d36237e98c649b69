import { defineRoute } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import {
  exportPopulationText,
  POPULATION_TEXT_MEDIA_TYPE,
} from "@/lib/server/imports/export-population-text";

export const GET = defineRoute({
  summary: "Download the population's text as it was counted, which `verify --documents` accepts",
  permission: "matter:manage",
  response: POPULATION_TEXT_MEDIA_TYPE,
  handle: async ({ matterId, params, actor }) =>
    download(await exportPopulationText({ matterId, countId: params.countId, actorId: actor.id })),
});
