import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { z } from "zod";
import { routes } from "@/generated/routes";
import { defineRoute } from "@/lib/server/http/define-route";
import { buildOpenApiDocument } from "./build-document";
import { listOperations } from "./list-operations";

test("describes a route from its schemas", () => {
  const POST = defineRoute({
    summary: "Add a note",
    permission: "count:review",
    query: z.object({ limit: z.coerce.number().default(5) }),
    body: z.object({ text: z.string().max(9), pinned: z.boolean().default(false) }),
    response: z.object({ id: z.uuid() }),
    status: 201,
    handle: async () => ({ id: "" }),
  });
  const { paths } = buildOpenApiDocument([{ path: "/api/v1/counts/{countId}/notes", handlers: { POST } }]);
  const json = (schema: object) => ({ content: { "application/json": { schema } } });
  expect(paths).toMatchObject({
    "/api/v1/counts/{countId}/notes": {
      post: {
        operationId: "postCountsByCountIdNotes",
        description: "For these roles in the matter: manager, reviewer.",
        parameters: [
          { name: "countId", in: "path", required: true },
          { name: "limit", in: "query", required: false, schema: { type: "number", default: 5 } },
        ],
        requestBody: json({ required: ["text"], properties: { text: { maxLength: 9 } } }),
        responses: { 201: json({ properties: { id: { format: "uuid" } } }) },
      },
    },
  });
});

test("the API's document is valid OpenAPI 3.1, with an id of its own for every operation", async () => {
  const text = JSON.stringify(buildOpenApiDocument(routes));
  expect(await new Validator().validate(JSON.parse(text))).toEqual({ valid: true });
  expect(new Set(text.match(/"operationId":"\w+"/g)).size).toBe(listOperations(routes).length);
});

test("a handler that declares no permission is refused", () => {
  const table = [{ path: "/api/v1/open", handlers: { GET: async () => new Response() } }];
  expect(() => listOperations(table)).toThrow("GET /api/v1/open declares no permission");
});
