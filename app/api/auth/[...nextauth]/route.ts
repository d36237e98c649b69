import { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/server/auth/auth-options";
import { ERROR_STATUS } from "@/lib/server/errors/app-error";
import { explainError } from "@/lib/server/errors/explain-error";
import { readBytes } from "@/lib/server/http/read-input";

const MAX_FORM_BYTES = 1024 * 1024;

/** next-auth would read a body of any size, from anyone. */
async function limitBody(request: NextRequest): Promise<NextRequest> {
  const { url, method, headers } = request;
  if (method !== "POST") return request;
  return new NextRequest(url, { method, headers, body: String(await readBytes(request, MAX_FORM_BYTES)) });
}

async function handle(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  try {
    return await NextAuth(await limitBody(request), context, await authOptions(request.headers));
  } catch (error) {
    const { code, message } = explainError(error);
    return Response.json({ error: { code, message } }, { status: ERROR_STATUS[code] });
  }
}

export { handle as GET, handle as POST };
