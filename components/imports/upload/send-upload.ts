import { useSyncExternalStore } from "react";
import { api, ApiError } from "@/components/ui/api";
import type { ImportView } from "@/lib/server/imports/get-import";
import type { ChosenFile } from "./collect-files";
import { FileRun } from "./file-run";

const CHUNK_BYTES = 4 * 1024 * 1024;
const FILES_PER_REQUEST = 2000;
const RETRY_MILLISECONDS = 1500;
const PASSING_ERRORS: ApiError["code"][] = ["offline", "unavailable", "rate_limited"];

export type Sending = { state: "sending" | "reconnecting" } | { state: "stopped"; error: string };

// Outside any component, so that an upload goes on while its user looks at other pages.
const uploads = new Map<string, Sending>();
const listeners = new Set<() => void>();

function warnBeforeLeaving(event: BeforeUnloadEvent): void {
  if ([...uploads.values()].some(({ state }) => state !== "stopped")) event.preventDefault();
}

function publish(importId: string, sending: Sending): void {
  uploads.set(importId, sending);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Undefined when this tab has not been sending the import. */
export function useSending(importId: string): Sending | undefined {
  return useSyncExternalStore(
    subscribe,
    () => uploads.get(importId),
    () => undefined,
  );
}

function listFiles(run: FileRun, position: number): { name: string; size: number }[] {
  return run.files
    .slice(position, position + FILES_PER_REQUEST)
    .map(({ name, file }) => ({ name, size: file.size }));
}

async function sendNext(run: FileRun, { id, fileCount, received }: ImportView): Promise<ImportView> {
  if (fileCount < run.files.length) {
    return api(`/imports/${id}/files`, { body: { position: fileCount, files: listFiles(run, fileCount) } });
  }
  return api(`/imports/${id}/upload?offset=${received}`, {
    method: "PUT",
    body: await run.read(received, CHUNK_BYTES),
  });
}

async function sendRest(run: FileRun, begun: ImportView): Promise<void> {
  for (let upload = begun; upload.status === "uploading";) {
    try {
      upload = await sendNext(run, upload);
      publish(begun.id, { state: "sending" });
    } catch (error) {
      if (!(error instanceof ApiError && PASSING_ERRORS.includes(error.code))) {
        return publish(begun.id, { state: "stopped", error: (error as Error).message });
      }
      publish(begun.id, { state: "reconnecting" });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
  uploads.delete(begun.id);
}

/** Begins an upload, or takes up an unfinished one of the same files. The bytes go on in the background. */
export async function sendUpload(
  matterId: string,
  files: ChosenFile[],
  kind?: ImportView["kind"],
): Promise<ImportView> {
  if (files.length === 0)
    throw new Error("There are no files in what you chose. Choose a file, or a folder that holds some.");
  const run = new FileRun(files);
  const upload = await api<ImportView>(`/matters/${matterId}/imports`, {
    body: { name: run.name, kind, resumeKey: run.resumeKey, files: listFiles(run, 0) },
  });
  if ((uploads.get(upload.id)?.state ?? "stopped") === "stopped") {
    window.addEventListener("beforeunload", warnBeforeLeaving);
    publish(upload.id, { state: "sending" });
    void sendRest(run, upload);
  }
  return upload;
}
