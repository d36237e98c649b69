/**
 * Takes the three requests that review rooms make all the time straight to their routes. Next's own handling of a
 * request costs about as much as a whole decision, and a team of fifty cannot spare that on two cores.
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import * as decisions from "@/app/api/v1/counts/[countId]/decisions/route";
import * as leases from "@/app/api/v1/counts/[countId]/leases/route";
import * as count from "@/app/api/v1/counts/[countId]/route";
import type { Route } from "@/lib/server/http/define-route";

const PATH = /^\/api\/v1\/counts\/([\da-f-]{36})(\/\w+)?$/;
/** The body is read before its sender is known, so one that may be larger is left to Next. */
const MAX_BODY_BYTES = 64 * 1024;
/** As next.config.js gives the rest of the API. */
const API_HEADERS = { "x-content-type-options": "nosniff" };

const ROUTES = new Map<string, Route>([
  ["GET", count.GET],
  ["POST/decisions", decisions.POST],
  ["POST/leases", leases.POST],
]);

async function callRoute(route: Route, countId: string, incoming: IncomingMessage): Promise<Response> {
  const { method, url } = incoming;
  const chunks: Buffer[] = [];
  for await (const chunk of incoming) chunks.push(chunk as Buffer);
  const headers = incoming.headers as Record<string, string>;
  const body = method === "GET" ? null : Buffer.concat(chunks);
  return route(new Request(`http://localhost${url}`, { method, headers, body }), {
    params: Promise.resolve({ countId }),
  });
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  const text = await response.text();
  outgoing.writeHead(response.status, { ...Object.fromEntries(response.headers), ...API_HEADERS }).end(text);
}

/** Answers the request if it is one of the three, and says whether it is. */
export function serveReviewRoute(incoming: IncomingMessage, outgoing: ServerResponse): boolean {
  const { method, url = "", headers } = incoming;
  const [, countId, rest = ""] = PATH.exec(url) ?? [];
  const route = countId && ROUTES.get(method + rest);
  if (!route || headers["transfer-encoding"] || Number(headers["content-length"]) > MAX_BODY_BYTES)
    return false;
  // A route answers its own errors, so what is left is a sender who hung up.
  callRoute(route, countId, incoming)
    .then((response) => send(response, outgoing))
    .catch(() => outgoing.destroy());
  return true;
}
