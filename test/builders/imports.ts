import { listFiles } from "@/lib/intake/list-files";
import type { IntakeOptions } from "@/lib/intake/types";
import { createImport } from "@/lib/server/imports/create-import";
import { getImport, type ImportView } from "@/lib/server/imports/get-import";
import { importFiles } from "@/lib/server/imports/import-files";
import { receiveChunk } from "@/lib/server/imports/receive-chunk";
import { startImport } from "@/lib/server/imports/start-import";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { runJobs } from "../run-jobs";
import { type Files, writeFolder } from "./uploads";

async function send({ matterId, actor }: MatterAccess, contents: Files, kind?: ImportView["kind"]) {
  const files = Object.entries(contents).map(([name, content]) => ({
    name,
    size: Buffer.byteLength(content),
  }));
  const { id: importId } = await createImport({
    matterId,
    actorId: actor.id,
    name: files[0].name,
    files,
    kind,
  });
  const bytes = Buffer.concat(Object.values(contents).map((content) => Buffer.from(content)));
  await receiveChunk({ importId, offset: 0, bytes });
  return { importId, actorId: actor.id };
}

/** An upload with its preview made. */
export async function sendUpload(...upload: Parameters<typeof send>) {
  const sent = await send(...upload);
  await runJobs();
  return sent;
}

/** Uploads files and loads them, as documents or, with the option, as an overlay. */
export async function loadUpload(manager: MatterAccess, contents: Files, options?: IntakeOptions) {
  const sent = await send(manager, contents);
  await startImport({ ...sent, options });
  await runJobs();
  return getImport(sent.importId);
}

/** As the command does it, without an upload or a job. */
export async function applyOverlay(
  { matterId }: { matterId: string },
  contents: Files,
  options: IntakeOptions = {},
) {
  const files = await listFiles(writeFolder(contents));
  return importFiles({ matterId, name: files[0].name, files, options: { overlay: {}, ...options } });
}
