import { eventsOf } from "@/lib/record/events";
import type { CountRecord } from "../record";
import { streamZip, type ZipContent } from "../zip";
import { PATHS } from "./format";
import { planBundle } from "./plan-bundle";

/** The parts that grow with the population, read only when the zip reaches them. */
export interface BulkSource {
  /** The documents' own ids in population order, a page at a time. */
  readPopulation: () => AsyncIterable<readonly string[]> | Iterable<readonly string[]>;
  readMembership: (round: number) => Promise<Uint8Array>;
  /** Asked only of a validation. */
  readPiles: () => Promise<Uint8Array>;
}

type OpenSource = (countId: string) => BulkSource;

function listBulk(record: CountRecord, open: OpenSource): [string, ZipContent][] {
  const source = open(record.countId);
  const [started] = eventsOf(record.events, "count.started");
  const rounds = eventsOf(record.events, "round.drawn").map(({ data }) => data.design);

  async function* population(): AsyncGenerator<string> {
    for await (const ids of source.readPopulation())
      yield ids.map((id) => `${JSON.stringify(id)}\n`).join("");
  }

  async function* bytes(read: () => Promise<Uint8Array>): AsyncGenerator<Uint8Array> {
    yield await read();
  }

  const files: [string, ZipContent][] = [[PATHS.population, population()]];
  if (started.data.validation) files.push([PATHS.piles, bytes(source.readPiles)]);
  for (const { number } of rounds)
    files.push([PATHS.membership(number), bytes(() => source.readMembership(number))]);
  for (const [path, content] of record.earlier ? listBulk(record.earlier, open) : [])
    files.push([PATHS.earlier + path, content]);
  return files;
}

export function writeBundle(record: CountRecord, open: OpenSource): AsyncGenerator<Uint8Array> {
  return streamZip([
    ...[...planBundle(record).texts].map(([path, text]): [string, ZipContent] => [path, [text]]),
    ...listBulk(record, open),
  ]);
}
