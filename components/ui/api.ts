import type { ErrorCode } from "@/lib/server/errors/app-error";

export class ApiError extends Error {
  constructor(
    /** "offline" when no answer came. */
    readonly code: ErrorCode | "offline",
    message: string,
  ) {
    super(message);
  }
}

interface CallOptions {
  /** GET without a body, POST with one. */
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** A Blob is sent as it is, anything else as JSON. */
  body?: unknown;
  signal?: AbortSignal;
}

/** Calls /api/v1 + `path`. Pages use the same API as programs do. */
export async function api<Answer>(path: string, { method, body, signal }: CallOptions = {}): Promise<Answer> {
  const isRaw = body instanceof Blob;
  const response = await fetch(`/api/v1${path}`, {
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers: { "content-type": isRaw ? "application/octet-stream" : "application/json" },
    body: isRaw ? body : JSON.stringify(body),
    signal,
  }).catch(() => null);
  const answer: unknown = await response?.json().catch(() => null);
  if (response?.ok && answer !== null) return answer as Answer;
  const error = (answer as { error?: { code: ErrorCode; message: string } } | null | undefined)?.error;
  if (error) throw new ApiError(error.code, error.message);
  throw new ApiError("offline", "The server cannot be reached. Check your connection and try again.");
}
