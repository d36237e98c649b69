import { LIMITS } from "../limits";

/** The text of one record; null when it is too long to hold. */
export interface JsonRecord {
  line: number;
  json: string | null;
}

interface JsonSplitter {
  write(chunk: string): JsonRecord[];
  end(): JsonRecord[];
}

function append(json: string | null, more: string, longest: number = LIMITS.textCharacters): string | null {
  return json === null || json.length + more.length > longest ? null : json + more;
}

export class LineSplitter implements JsonSplitter {
  private pending: string | null = "";
  private line = 1;

  constructor(private readonly longest?: number) {}

  write(chunk: string): JsonRecord[] {
    const lines = chunk.split("\n");
    const rest = lines.pop() ?? "";
    const records = lines.map((text, index) => ({
      line: this.line++,
      json: index === 0 ? append(this.pending, text, this.longest) : text,
    }));
    this.pending = append(lines.length > 0 ? "" : this.pending, rest, this.longest);
    return records;
  }

  end(): JsonRecord[] {
    return this.write("\n");
  }
}

/** Cuts the values out of an array, or out of a run of values, without holding more than one. */
export class ValueSplitter implements JsonSplitter {
  private record: JsonRecord = { line: 1, json: "" };
  private isInRecord = false;
  private line = 1;
  private depth = 0;
  private readonly isList: boolean;
  private isInString = false;
  private isEscaped = false;
  /** What follows the array's end. */
  rest: JsonRecord | null = null;

  /** `skip` is the number of characters up to and with the array's bracket. */
  constructor(private skip: number) {
    this.isList = skip > 0;
  }

  write(chunk: string): JsonRecord[] {
    const records: JsonRecord[] = [];
    let start = 0;
    const finish = (end: number): void => {
      if (this.isInRecord)
        records.push({ ...this.record, json: append(this.record.json, chunk.slice(start, end)) });
      this.isInRecord = false;
    };
    for (let index = 0; index < chunk.length && !this.rest; index++) {
      const character = chunk[index];
      if (character === "\n") this.line++;
      if (this.skip > 0) this.skip--;
      else if (this.isInString) {
        // No string holds a line end, so a missing quote cannot reach past its line.
        this.isInString = character !== "\n" && (this.isEscaped || character !== '"');
        this.isEscaped = !this.isEscaped && character === "\\";
      } else if (this.depth === 0 && (character === "," || character === "]")) {
        finish(index);
        if (character === "]") [this.rest, start] = [{ line: this.line, json: "" }, index + 1];
      } else if (character > " ") {
        if (!this.isInRecord)
          [this.record, this.isInRecord, start] = [{ line: this.line, json: "" }, true, index];
        if (character === '"') this.isInString = true;
        else if (character === "{" || character === "[") this.depth++;
        else if ((character === "}" || character === "]") && this.depth > 0 && --this.depth === 0)
          finish(index + 1);
      }
    }
    const open = this.rest ?? (this.isInRecord ? this.record : null);
    if (open) open.json = append(open.json, chunk.slice(start));
    return records;
  }

  end(): JsonRecord[] {
    if (this.isInRecord) return [this.record];
    // A list that was cut between two records must not pass for a whole one.
    return this.isList && !this.rest ? [{ line: this.line, json: "[" }] : [];
  }
}
