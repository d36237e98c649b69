import type { Source } from "../bytes/source";
import { notice, type Problem, refusal, toProblem } from "../problems";
import type { Reading } from "../reading";
import { countOf } from "../strings";
import type { IntakeException } from "../types";
import { type Parsed, parsedFile, type StoreFolder } from "./parsed";

export interface StoredMessage {
  id: number;
  folder: string;
  parsed: Parsed;
  /** How much of the store has been read, from 0 to 1. */
  share: number;
}

export const EMPTY_MAILBOX: Problem = { code: "empty_file", reason: "The mailbox holds no messages." };

/** Compares what each folder says that it holds with what the store's index has. */
export function reconcileFolders(folders: StoreFolder[], file: string): IntakeException[] {
  const own = folders.filter(({ isSystem }) => !isSystem);
  const exceptions = own
    .filter(({ stated, messageIds }) => stated > messageIds.length)
    .map(({ path, stated, messageIds }) => {
      const reason = `The folder "${path}" says that it holds ${countOf(stated, "item")}, but the store has ${messageIds.length}. Repair it with Outlook's scanpst, or export it again.`;
      return refusal({ file }, { code: "count_mismatch", reason });
    });
  const settings = folders.reduce(
    (sum, { isSystem, messageIds }) => sum + (isSystem ? messageIds.length : 0),
    0,
  );
  if (settings > 0) {
    const reason = `Passed over: ${countOf(settings, "item")} in the folders where Outlook keeps its own settings.`;
    exceptions.push(notice({ file }, { code: "not_a_document", reason }));
  }
  return own.length > 0 ? exceptions : [...exceptions, notice({ file }, EMPTY_MAILBOX)];
}

/** The items of a PST or OST, after what is amiss with it. */
export async function* readStore(
  source: Source,
  file: string,
  { sandbox, scratch }: Reading,
): AsyncGenerator<StoredMessage | IntakeException> {
  const { path } = await scratch.onDisk(source);
  const folders = await sandbox.run("listStore", { path });
  yield* reconcileFolders(folders, file);
  const own = folders.filter(({ isSystem }) => !isSystem);
  const total = own.reduce((sum, { messageIds }) => sum + messageIds.length, 0);
  let done = 0;
  for (const { path: folder, messageIds } of own) {
    for (const id of messageIds) {
      const parsed = await sandbox
        .run("readStoreMessage", { path, id })
        .catch((error: unknown) => parsedFile("", { flag: toProblem(error), isMessage: true }));
      yield { id, folder, parsed, share: ++done / total };
    }
  }
  await sandbox.run("closeStore", null);
  if (!source.path) await scratch.release(path);
}
