import { z } from "zod";
import { sessionCookieName } from "@/lib/server/auth/sessions";
import { ERROR_STATUS } from "@/lib/server/errors/app-error";
import type { Permission, RouteDeclaration } from "@/lib/server/http/define-route";
import { can, roleSchema } from "@/lib/server/matters/permissions";
import { listOperations, listPathParameters, type Operation, type RouteTable } from "./list-operations";

const errorSchema = z.object({
  error: z.object({
    code: z.enum(Object.keys(ERROR_STATUS)),
    message: z.string().describe("The cause and the mend, for a person to read."),
  }),
});

function toSchema(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const converted = z.toJSONSchema(schema, {
    io,
    unrepresentable: "any",
    override({ jsonSchema }) {
      // Answers may gain fields, and a named format says more than its pattern.
      if (io === "output" && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  });
  delete converted.$schema;
  return converted;
}

function describeContent(content: z.ZodType | string, io: "input" | "output"): object {
  return typeof content === "string"
    ? { [content]: {} }
    : { "application/json": { schema: toSchema(content, io) } };
}

function describeCallers(permission: Permission): string {
  if (permission === "public") return "Needs no sign-in.";
  if (permission === "signed-in") return "For anyone who is signed in.";
  if (permission === "admin") return "For admins.";
  return `For these roles in the matter: ${roleSchema.options.filter((role) => can(role, permission)).join(", ")}.`;
}

function describeParameters(path: string, query: RouteDeclaration["query"]): object[] {
  const { properties = {}, required = [] } = query ? toSchema(query, "input") : {};
  return [
    ...listPathParameters(path).map((name) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
  ];
}

function describeOperation({ method, path, route }: Operation): object {
  const { summary, permission, query, body, rawBody, response, status = 200 } = route.declaration;
  const resource = path.replace("/api/v1/", "");
  const words = resource.replaceAll("{", "by/").match(/[a-z\d]+/gi) ?? [];
  const content = body ?? rawBody?.mediaType;
  return {
    operationId: method.toLowerCase() + words.map((word) => word[0].toUpperCase() + word.slice(1)).join(""),
    summary,
    description: describeCallers(permission),
    tags: [resource.split("/")[0]],
    "x-permission": permission,
    ...(permission === "public" && { security: [] }),
    parameters: describeParameters(path, query),
    ...(content && { requestBody: { required: true, content: describeContent(content, "input") } }),
    responses: {
      [status]: { description: "Done.", content: describeContent(response, "output") },
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

/** The OpenAPI 3.1 document of the routes, from the same schemas that check their input and output. */
export function buildOpenApiDocument(table: RouteTable): Record<string, unknown> {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of listOperations(table)) {
    (paths[operation.path] ??= {})[operation.method.toLowerCase()] = describeOperation(operation);
  }
  return {
    openapi: "3.1.0",
    info: { title: "Tallymark", version: "1" },
    servers: [{ url: "/" }],
    security: [{ token: [] }, { session: [] }],
    paths,
    components: {
      securitySchemes: {
        token: {
          type: "http",
          scheme: "bearer",
          description: "A personal API token, from the Account page.",
        },
        session: { type: "apiKey", in: "cookie", name: sessionCookieName(false) },
      },
      responses: {
        Error: { description: "Refused or failed.", content: describeContent(errorSchema, "output") },
      },
    },
  };
}
