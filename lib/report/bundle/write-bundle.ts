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
}

export function writeBundle(record: CountRecord, source: BulkSource): AsyncGenerator<Uint8Array> {
  const rounds = eventsOf(record.events, "round.drawn").map(({ data }) => data.design);

  async function* population(): AsyncGenerator<string> {
    for await (const ids of source.readPopulation())
      yield ids.map((id) => `${JSON.stringify(id)}\n`).join("");
  }

  async function* membership(round: number): AsyncGenerator<Uint8Array> {
    yield await source.readMembership(round);
  }

  return streamZip([
    ...[...planBundle(record).texts].map(([path, text]): [string, ZipContent] => [path, [text]]),
    [PATHS.population, population()],
    ...rounds.map(({ number }): [string, ZipContent] => [PATHS.membership(number), membership(number)]),
  ]);
}
