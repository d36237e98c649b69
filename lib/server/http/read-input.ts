import type { z } from "zod";
import { AppError } from "@/lib/server/errors/app-error";

const MAX_BODY_BYTES = 4 * 1024 * 1024;

/** PostgreSQL's text holds neither NUL nor half of a surrogate pair. */
function storable(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, "\uFFFD");
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message));
  throw new AppError("invalid", problems.join("; "));
}

export function readQuery(request: Request): Record<string, string> {
  return Object.fromEntries(
    [...new URL(request.url).searchParams].map(([key, value]) => [key, storable(value)]),
  );
}

/** Reads a request's body, and gives up as soon as it passes `limit` bytes. */
export async function readBytes(request: Request, limit: number): Promise<Buffer> {
  const tooLarge = new AppError(
    "too_large",
    `The request is over ${limit / 1024 / 1024} MB. Send less at a time.`,
  );
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge;
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > limit) throw tooLarge;
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

/** An empty body reads as an empty object. */
export async function readJson(request: Request): Promise<unknown> {
  const text = new TextDecoder().decode(await readBytes(request, MAX_BODY_BYTES));
  try {
    return JSON.parse(text || "{}", (_, value: unknown) =>
      typeof value === "string" ? storable(value) : value,
    );
  } catch {
    throw new AppError("invalid", "The request's body is not valid JSON. Send one JSON object.");
  }
}
