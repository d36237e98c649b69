import { randomBytes } from "node:crypto";
import { type NextRequest, NextResponse } from "next/server";
import { isSecure } from "@/lib/server/auth/origin";
import { PATH_HEADER } from "@/lib/server/auth/return-path";
import { contentSecurityPolicy, securityHeaders } from "@/lib/server/auth/security-headers";

/** Sets the pages' security headers. It grants nothing: each page and route checks access itself. */
export function proxy(request: NextRequest): NextResponse {
  const nonce = randomBytes(16).toString("base64");
  const policy = contentSecurityPolicy(nonce);
  const headers = new Headers(request.headers);
  // Next reads the nonce for its own scripts from the request's policy.
  headers.set("content-security-policy", policy);
  headers.set("x-nonce", nonce);
  headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  return NextResponse.next({
    request: { headers },
    headers: securityHeaders({ policy, secure: isSecure(request.headers) }),
  });
}

// Next cuts a body that passes through here at 10 MB, so the API stays outside.
export const config = { matcher: "/((?!api/|_next/static/).*)" };
