import { routes } from "@/generated/routes";
import { defineRoute } from "@/lib/server/http/define-route";
import { buildOpenApiDocument } from "@/lib/server/openapi/build-document";

let document: string | undefined;

export const GET = defineRoute({
  summary: "Describe this API",
  permission: "public",
  response: "application/json",
  async handle() {
    document ??= JSON.stringify(buildOpenApiDocument(routes));
    return new Response(document, { headers: { "content-type": "application/json" } });
  },
});
