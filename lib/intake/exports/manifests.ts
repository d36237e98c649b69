// What the lists of an export say about files and messages that are read for themselves.
import type { Parsed } from "../files/parsed";
import type { Origin } from "../files/to-document";
import { warning } from "../problems";
import { baseName, cleanLine, countOf, shorten } from "../strings";
import type { IntakeException } from "../types";

export interface Listed {
  id: string;
  /** Its Message-ID, the name of its file, or the name in its mailbox's postmark. */
  keys: string[];
  custodian: string;
  from: string;
  date: string | null;
  metadata: Record<string, string>;
}

function fold(key: string): string {
  return key
    .replace(/^\s*<|>\s*$/g, "")
    .normalize()
    .toLowerCase();
}

export class Manifests {
  private readonly byKey = new Map<string, Listed[]>();
  /** The list that names each item that has yet to be found. */
  private readonly waiting = new Map<Listed, string>();
  /** Documents that no list knows, as when a PST gives no key. Each may be one that is waited for. */
  private strangers = 0;

  add(listed: Listed, file: string): void {
    this.waiting.set(listed, file);
    for (const key of listed.keys.filter(Boolean).map(fold)) {
      if (!this.byKey.get(key)?.push(listed)) this.byKey.set(key, [listed]);
    }
  }

  /** A top-level document with the id, custodian and fields that its list gives it. */
  complete(parsed: Parsed, origin: Origin): [Parsed, Origin] {
    if (this.waiting.size === 0) return [parsed, origin];
    const postmark = /^From (\S+?)(@\S*)?\s/.exec(origin.postmark ?? "")?.[1];
    const candidates = [postmark, parsed.metadata["Message-ID"], origin.fileName && baseName(origin.fileName)]
      .flatMap((key) => (key ? (this.byKey.get(fold(key)) ?? []) : []))
      .filter((one) => this.waiting.has(one));
    // One message may be listed for several people, whose mailboxes are named after them.
    const listed =
      candidates.find(({ custodian }) => custodian && origin.file.includes(custodian)) ?? candidates[0];
    if (!listed) {
      this.strangers++;
      return [parsed, origin];
    }
    this.waiting.delete(listed);
    const { id, custodian, from, date, metadata } = listed;
    return [
      {
        ...parsed,
        custodian,
        from: parsed.from || from,
        date: parsed.date ?? date,
        metadata: { ...parsed.metadata, ...metadata },
      },
      { ...origin, id: cleanLine(id) ?? origin.id },
    ];
  }

  /** Once every file has been read. */
  reconcile(): IntakeException[] {
    const [first] = this.waiting;
    const missing = this.waiting.size - this.strangers;
    if (missing <= 0) return [];
    const example = shorten(cleanLine(first[0].id || first[0].keys.find(Boolean)) ?? "", 100);
    const reason = `The export lists ${this.strangers > 0 ? "at least " : ""}${countOf(missing, "item")} that the upload lacks${this.strangers > 0 ? "" : `, such as "${example}"`}. Upload all of the export's parts together.`;
    return [warning({ file: first[1] }, { code: "count_mismatch", reason })];
  }
}
