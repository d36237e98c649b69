import type { Route } from "@/lib/server/http/define-route";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export type RouteTable = { path: string; handlers: Record<string, unknown> }[];

export interface Operation {
  method: string;
  path: string;
  route: Route;
}

/** Every handler in the table. Refuses one that does not say who may call it. */
export function listOperations(table: RouteTable): Operation[] {
  return table.flatMap(({ path, handlers }) =>
    METHODS.filter((method) => method in handlers).map((method) => {
      const route = handlers[method] as Route;
      if (!route.declaration?.permission) {
        throw new Error(`${method} ${path} declares no permission. Make it with defineRoute.`);
      }
      return { method, path, route };
    }),
  );
}

export function listPathParameters(path: string): string[] {
  return Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name);
}
