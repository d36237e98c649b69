import { memorySource, type Source } from "../bytes/source";
import { type MailboxMessage, splitMailbox } from "../mail/mbox";
import { toProblem } from "../problems";
import type { Reading } from "../reading";
import { parseSource } from "./extract";
import type { Parsed } from "./parsed";

const BATCH_MESSAGES = 100;
const BATCH_BYTES = 1024 * 1024;

type ParsedMessage = MailboxMessage & { parsed: Parsed };

async function* inBatches(source: Source): AsyncGenerator<MailboxMessage[]> {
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
    throw error;
  }
  yield batch;
}

/** The messages of an mbox file. When a batch fails, each of its messages is parsed alone, so one costs only itself. */
export async function* readMailbox(source: Source, reading: Reading): AsyncGenerator<ParsedMessage> {
  for await (const batch of inBatches(source)) {
    const together =
      batch.length > 1 &&
      (await reading.sandbox
        .run(
          "parseMessages",
          batch.map(({ bytes }) => bytes),
        )
        .catch((error: unknown) => toProblem(error) && null));
    for (const [index, message] of batch.entries()) {
      const alone = (): Promise<Parsed> => parseSource(memorySource("", message.bytes), "eml", reading);
      yield { ...message, parsed: together ? together[index] : await alone() };
    }
  }
}
