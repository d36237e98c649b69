import type { IntakeDocument } from "@/lib/intake/types";
import { type DocumentField, labelField } from "./fields";

const MAX_FIELDS = 500;
const MAX_VALUES = 1000;
/** A field with more values than can be tallied, such as a Bates number, keeps only a few as examples. */
const MAX_EXAMPLES = 20;
const MAX_VALUE_LENGTH = 200;

interface Tally {
  documents: number;
  values: Map<string, number>;
  complete: boolean;
}

/** Tallies the values of each field, in bounded memory. */
export class FieldTally {
  private readonly tallies = new Map<string, Tally>(
    ["custodian", "year", "from"].map((name) => [name, { documents: 0, values: new Map(), complete: true }]),
  );

  addDocument({ custodian, date, from, metadata }: IntakeDocument): void {
    if (custodian && !metadata.custodian) this.addValue("custodian", custodian);
    if (date && !metadata.year) this.addValue("year", String(Number.parseInt(date)));
    if (from && !metadata.from) this.addValue("from", from);
    for (const name in metadata) if (metadata[name]) this.addValue(name, metadata[name]);
  }

  addField({ name, documents, values, complete }: DocumentField): void {
    const tally = this.find(name);
    if (!tally) return;
    tally.documents += documents;
    tally.complete &&= complete;
    for (const each of values) countValue(tally, each.value, each.documents);
  }

  list(): DocumentField[] {
    return [...this.tallies]
      .filter(([, { documents }]) => documents > 0)
      .map(([name, { documents, values, complete }]) => ({
        name,
        label: labelField(name),
        documents,
        complete,
        values: [...values]
          .sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1))
          .slice(0, complete || name === "custodian" ? MAX_VALUES : MAX_EXAMPLES)
          .map(([value, count]) => ({ value, documents: count })),
      }));
  }

  addValue(name: string, value: string): void {
    const tally = this.find(name);
    if (!tally) return;
    tally.documents++;
    countValue(tally, value, 1);
  }

  private find(name: string): Tally | undefined {
    if (!this.tallies.has(name) && this.tallies.size < MAX_FIELDS) {
      this.tallies.set(name, { documents: 0, values: new Map(), complete: true });
    }
    return this.tallies.get(name);
  }
}

function countValue(tally: Tally, value: string, documents: number): void {
  const earlier = tally.values.get(value);
  if (earlier !== undefined) tally.values.set(value, earlier + documents);
  else if (tally.values.size >= MAX_VALUES || value.length > MAX_VALUE_LENGTH) tally.complete = false;
  // A copy, because a slice would keep the whole of the parsed text in memory.
  else tally.values.set(Buffer.from(value).toString(), documents);
}
