import type { z } from "zod";
import { authenticateRequest } from "@/lib/server/auth/authenticate-request";
import { AppError, ERROR_STATUS } from "@/lib/server/errors/app-error";
import { explainError } from "@/lib/server/errors/explain-error";
import { authorize } from "@/lib/server/matters/authorize";
import type { Actor, MatterAccess, MatterPermission } from "@/lib/server/matters/permissions";
import { parseInput, readBytes, readJson, readQuery } from "./read-input";

export type Permission = "public" | "signed-in" | "admin" | MatterPermission;

type Caller<P extends Permission> = P extends MatterPermission
  ? MatterAccess
  : P extends "public"
    ? object
    : { actor: Actor };

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

/** A body that reaches the handler as `bytes`. */
interface RawBody {
  mediaType: string;
  maxBytes: number;
}

/** What the OpenAPI document and the permission test read. */
export interface RouteDeclaration {
  summary: string;
  /** A matter's permission is checked against the matterId, countId or importId in the path. */
  permission: Permission;
  query?: z.ZodObject;
  body?: z.ZodType;
  rawBody?: RawBody;
  /** The JSON answer, stripped of whatever the schema leaves out; or the media type of a download or stream. */
  response: z.ZodType | string;
  status?: number;
}

interface RouteOptions<P extends Permission, Query, Body, Answer> {
  summary: string;
  permission: P;
  query?: Query;
  body?: Body;
  rawBody?: RawBody;
  response: Answer;
  status?: number;
  handle: (
    context: Caller<P> & {
      params: Record<string, string>;
      query: Parsed<Query>;
      body: Parsed<Body>;
      /** Empty without `rawBody`. */
      bytes: Uint8Array;
      request: Request;
    },
  ) => Promise<Answer extends z.ZodType ? z.input<Answer> : Response>;
}

export interface Route {
  (request: Request, context: { params: Promise<Record<string, string>> }): Promise<Response>;
  declaration: RouteDeclaration;
}

async function identify(
  request: Request,
  permission: Permission,
  params: Record<string, string>,
): Promise<object> {
  if (permission === "public") return {};
  const actor = await authenticateRequest(request);
  if (permission === "admin" && !actor.isAdmin) {
    throw new AppError("forbidden", "Only an admin can do this. Ask one.");
  }
  return permission === "admin" || permission === "signed-in"
    ? { actor }
    : authorize(actor, permission, params);
}

const SLOW_BODY_MILLISECONDS = 500;
const NO_BYTES = new Uint8Array();
const PRIVATE = { "cache-control": "no-store" };

function answerError(error: unknown): Response {
  const { code, message } = explainError(error);
  return Response.json({ error: { code, message } }, { status: ERROR_STATUS[code], headers: PRIVATE });
}

/** Every route of the API: authorise, parse, call one use case, answer. */
export function defineRoute<
  P extends Permission,
  Answer extends z.ZodType | string,
  Query extends z.ZodObject | undefined = undefined,
  Body extends z.ZodType | undefined = undefined,
>({ handle, ...declaration }: RouteOptions<P, Query, Body, Answer>): Route {
  const { permission, query, body, rawBody, response, status = 200 }: RouteDeclaration = declaration;
  async function route(request: Request, context: Parameters<Route>[1]): Promise<Response> {
    try {
      const params = (await context.params) ?? {};
      let caller = await identify(request, permission, params);
      const startedAt = Date.now();
      const input = body && parseInput(body, await readJson(request));
      const bytes = rawBody ? await readBytes(request, rawBody.maxBytes) : NO_BYTES;
      // Otherwise a request held open would outlast its sender's access.
      if (Date.now() - startedAt > SLOW_BODY_MILLISECONDS)
        caller = await identify(request, permission, params);
      const answer = await handle({
        ...(caller as Caller<P>),
        params,
        query: (query && parseInput(query, readQuery(request))) as Parsed<Query>,
        body: input as Parsed<Body>,
        bytes,
        request,
      });
      if (typeof response === "string") return answer as Response;
      return Response.json(response.parse(answer), { status, headers: PRIVATE });
    } catch (error) {
      return answerError(error);
    }
  }
  return Object.assign(route, { declaration });
}
