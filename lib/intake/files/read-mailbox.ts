import { memorySource, type Source } from "../bytes/source";
import { type MailboxMessage, splitMailbox } from "../mail/mbox";
import { toProblem } from "../problems";
import type { Reading } from "../reading";
import { parseSource } from "./extract";
import type { Parsed } from "./parsed";

const BATCH_MESSAGES = 100;
const BATCH_BYTES = 1024 * 1024;

type ParsedMessage = MailboxMessage & { parsed: Parsed };

async function* inBatches(source: Source): AsyncGenerator<MailboxMessage[] | { error: unknown }> {
  let [batch, bytes]: [MailboxMessage[], number] = [[], 0];
  try {
    for await (const message of splitMailbox(source)) {
      bytes += message.bytes.length;
      if (batch.push(message) < BATCH_MESSAGES && bytes < BATCH_BYTES) continue;
      const full = batch;
      [batch, bytes] = [[], 0];
      yield full;
    }
  } catch (error) {
    // The messages before the damage are whole.
    yield batch;
    return yield { error };
  }
  yield batch;
}

/** When a batch fails, each of its messages is parsed alone, so that one costs only itself. */
async function parseBatch(batch: MailboxMessage[], reading: Reading): Promise<ParsedMessage[]> {
  const messages = batch.map(({ bytes }) => bytes);
  const parsed =
    batch.length > 1
      ? await reading.sandbox.run("parseMessages", messages).catch((error: unknown) => toProblem(error) && [])
      : [];
  for (const bytes of messages.slice(parsed.length))
    parsed.push(await parseSource(memorySource("", bytes), "eml", reading));
  return batch.map((message, index) => ({ ...message, parsed: parsed[index] }));
}

/** The messages of an mbox file. The parser works on each batch while the one before is handed on. */
export async function* readMailbox(source: Source, reading: Reading): AsyncGenerator<ParsedMessage> {
  let waiting: Promise<ParsedMessage[]> = Promise.resolve([]);
  for await (const batch of inBatches(source)) {
    const ready = await waiting;
    if (!Array.isArray(batch)) {
      yield* ready;
      throw batch.error;
    }
    waiting = parseBatch(batch, reading);
    // A failure is thrown when its turn comes, and must not end the process before then.
    waiting.catch(() => {});
    yield* ready;
  }
  yield* await waiting;
}
