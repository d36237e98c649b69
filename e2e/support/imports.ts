import { type APIRequestContext, type APIResponse, expect } from "@playwright/test";
import type { ImportView } from "@/lib/server/imports/get-import";

const CHUNK_BYTES = 8 * 1024 * 1024;

async function readImport(call: Promise<APIResponse>): Promise<ImportView> {
  const response = await call;
  expect(response.ok(), await response.text()).toBe(true);
  return response.json();
}

/** Imports one file through the API, as the case manager whom `request` is signed in as, and waits for the end. */
export async function importFile(
  request: APIRequestContext,
  matterId: string,
  name: string,
  content: string | Buffer,
) {
  const bytes = Buffer.from(content);
  const files = [{ name, size: bytes.length }];
  const { id } = await readImport(
    request.post(`/api/v1/matters/${matterId}/imports`, { data: { name, files } }),
  );
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    const data = bytes.subarray(offset, offset + CHUNK_BYTES);
    await readImport(request.put(`/api/v1/imports/${id}/upload?offset=${offset}`, { data }));
  }
  let state = await readImport(request.post(`/api/v1/imports/${id}/start`, { data: {} }));
  await expect
    .poll(async () => (state = await readImport(request.get(`/api/v1/imports/${id}`))).finishedAt, {
      timeout: 60_000,
      intervals: [100],
    })
    .not.toBeNull();
  expect(state).toMatchObject({ status: "done", error: null });
  return state;
}

export function importJsonLines(request: APIRequestContext, matterId: string, jsonLines: string) {
  return importFile(request, matterId, "documents.jsonl", jsonLines);
}
