import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/server/auth/auth-options";
import { ERROR_STATUS } from "@/lib/server/errors/app-error";
import { explainError } from "@/lib/server/errors/explain-error";

async function handle(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  try {
    return await NextAuth(request, context, await authOptions(request.headers));
  } catch (error) {
    const { code, message } = explainError(error);
    return Response.json({ error: { code, message } }, { status: ERROR_STATUS[code] });
  }
}

export { handle as GET, handle as POST };
