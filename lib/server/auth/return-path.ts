/** The proxy names the page in this header, since a server component cannot see its own address. */
export const PATH_HEADER = "x-tallymark-path";

const HERE = "http://here.invalid";

/** Where to go after signing in: a path on this server, whatever the link asked for. */
export function safeReturnPath(path: unknown): string {
  if (typeof path !== "string" || !path.startsWith("/") || !URL.canParse(path, HERE)) return "/";
  const { origin, pathname, search } = new URL(path, HERE);
  return origin === HERE && !pathname.startsWith("//") ? pathname + search : "/";
}

export function signInPath(returnTo: unknown): string {
  const next = safeReturnPath(returnTo);
  return next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}
