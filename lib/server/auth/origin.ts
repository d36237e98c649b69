/** The address that people type, where a proxy hides it from the server. */
export function configuredOrigin(): string | undefined {
  const address = process.env.TALLYMARK_URL;
  return address ? new URL(address).origin : undefined;
}

/** Each proxy appends to these headers; the first value is the browser's. */
function firstValue(headers: Headers, name: string): string | undefined {
  return headers.get(name)?.split(",")[0].trim();
}

export function isSecure(headers: Headers): boolean {
  return configuredOrigin()?.startsWith("https:") ?? firstValue(headers, "x-forwarded-proto") === "https";
}

/** This server, as the browser that sent these headers sees it. */
export function requestOrigin(headers: Headers): string {
  const host = firstValue(headers, "x-forwarded-host") ?? headers.get("host") ?? "localhost";
  return configuredOrigin() ?? `${isSecure(headers) ? "https" : "http"}://${host}`;
}

/** Whether a page of another origin made the browser send this. A script outside a browser sends neither header. */
export function isCrossOrigin(headers: Headers): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin" && site !== "none";
  const origin = headers.get("origin");
  return origin !== null && origin !== requestOrigin(headers);
}
