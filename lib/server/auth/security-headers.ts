/** Scripts run only with this response's nonce, and nothing loads from or goes to another host. */
export function contentSecurityPolicy(nonce: string): string {
  // React's development build evaluates code, and its overlay injects styles.
  const developing = process.env.NODE_ENV === "development";
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${developing ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${developing ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // Charts and progress bars are sized by style attributes, which can neither select nor fetch elsewhere.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** For the worker that reads PDF files. Its picture decoders are WebAssembly; it may evaluate no text as code. */
export const WORKER_POLICY = "default-src 'none'; script-src 'wasm-unsafe-eval'; connect-src 'self'";

export function securityHeaders({
  policy,
  secure,
}: {
  policy: string;
  secure: boolean;
}): Record<string, string> {
  return {
    "content-security-policy": policy,
    "cross-origin-opener-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "x-dns-prefetch-control": "off",
    ...(secure && { "strict-transport-security": "max-age=31536000" }),
  };
}
