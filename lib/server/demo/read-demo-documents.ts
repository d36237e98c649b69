import { setImmediate as nextTurn } from "node:timers/promises";
import { hashContent } from "@/lib/intake/content-hash";
import { parseEmail } from "@/lib/intake/mail/parse-email";
import type { IntakeDocument } from "@/lib/intake/types";
import { readMessages } from "./corpus";

/** What a mail filter on the way added to the subject. */
const FILTER_MARK = /\*{2,}\s*SPAM\s*\*{2,}|[[{]SPAM\??[\]}]/gi;

/** Only what a reader sees is kept: the other headers, such as X-Spam-Status, give the answer away. */
async function readMessage(id: string, bytes: Buffer): Promise<IntakeDocument> {
  const { from, to, cc, date, text, ...message } = await parseEmail(bytes);
  const subject = message.subject?.replace(FILTER_MARK, "").trim() || null;
  return {
    id,
    idIsGenerated: false,
    kind: "email",
    subject,
    from,
    to,
    cc,
    bcc: null,
    date,
    text,
    custodian: null,
    fileName: null,
    parentId: null,
    familyId: id,
    isTopLevel: true,
    metadata: {},
    contentHash: hashContent(text, { subject, from, to, cc, bcc: null, date }, []),
    flag: null,
    native: null,
    source: { file: "SpamAssassin public corpus", line: null },
  };
}

export async function* readDemoDocuments(): AsyncGenerator<IntakeDocument> {
  for await (const { id, bytes } of readMessages()) {
    yield await readMessage(id, bytes);
    // Nothing here waits for the disk, so the import's progress would otherwise not be published.
    await nextTurn();
  }
}
