import { GAP, getKinds, LETTER, SIGN } from "../characters";
import {
  EVERY_DOCUMENT,
  getFolding,
  GRAM_COUNT,
  LONGEST_PIECE,
  visitGrams,
  WORD_END,
  WORD_START,
} from "./keys";
import { MAX_BYTES_PER_POSTING, writePostings } from "./postings";

/** A place and its header bit fit in 16 bits. Changing this needs a migration that empties the index. */
export const SEGMENT_IDS = 16_384;
const ENTRIES_PER_PAGE = 128;
const POSTINGS_PER_PAGE = 16_384;
const [MOST_ENTRIES, MOST_POSTINGS] = [400_000, 6_000_000];
const [START_CODE, END_CODE] = [WORD_START, WORD_END].map((mark) => mark.charCodeAt(0));

/** Entries that are neighbours in the alphabet, and so share most of their grams. */
export interface Page {
  entries: string[];
  postings: Uint8Array[];
  grams: number[];
}

/** A slot of the hash table: where its entry is spelled, or 0, the entry's hash and number, and its last place. */
const [SPELLING, HASH, NUMBER, LAST_PLACE, SLOT] = [0, 1, 2, 3, 4];

function findSlot(hash: number, mask: number): number {
  return ((hash ^ (hash >>> 15)) << 2) & mask;
}

function grow<Numbers extends Int32Array | Uint16Array>(numbers: Numbers, length: number): Numbers {
  if (length <= numbers.length) return numbers;
  const grown = new (numbers.constructor as new (length: number) => Numbers)(2 * length);
  grown.set(numbers);
  return grown;
}

/** Gathers the words of a segment's documents. It makes no strings until the end, which keeps it fast. */
export class PageBuilder {
  private entries = 0;
  /** The entries in the order of their numbers, each after a 0. */
  private spellings = new Uint16Array(1 << 12);
  private spelled = 0;
  private slots = new Int32Array(SLOT << 10);
  private postedEntries = new Int32Array(1 << 12);
  private postings = new Uint16Array(1 << 12);
  private size = 0;
  private word = new Uint16Array(256);

  /** Time to take the pages and go on with a new builder, so that memory stays bounded however long the texts. */
  get isFull(): boolean {
    return this.entries > MOST_ENTRIES || this.size > MOST_POSTINGS;
  }

  /** Places ascend. */
  add(place: number, body: readonly string[], header: readonly string[]): void {
    for (let at = 0; at < EVERY_DOCUMENT.length; at++) this.word[at] = EVERY_DOCUMENT.charCodeAt(at);
    this.post(0, EVERY_DOCUMENT.length, 2 * place);
    for (const text of body) this.addText(text, 2 * place);
    for (const text of header) this.addText(text, 2 * place + 1);
  }

  private addText(text: string, posting: number): void {
    const kinds = getKinds();
    const folding = getFolding();
    const word = (this.word = grow(this.word, text.length + 2));
    for (let at = 0; at < text.length;) {
      let code = text.charCodeAt(at++);
      const kind = kinds[code];
      if (kind === GAP) continue;
      if (kind === SIGN) {
        word[0] = code;
        word[1] = at < text.length ? text.charCodeAt(at) : 0;
        this.post(0, kinds[word[1]] === SIGN ? 2 : 1, posting);
        continue;
      }
      word[0] = START_CODE;
      word[1] = folding[code];
      let length = 2;
      for (; at < text.length && kinds[(code = text.charCodeAt(at))] === LETTER; at++) {
        word[length++] = folding[code];
      }
      word[length++] = END_CODE;
      let start = 0;
      for (; start + 2 * LONGEST_PIECE < length; start += LONGEST_PIECE) {
        this.post(start, start + 2 * LONGEST_PIECE, posting);
      }
      this.post(start, length, posting);
    }
  }

  private post(start: number, end: number, posting: number): void {
    const { word, slots } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ word[at], 0x01000193);
    const mask = slots.length - SLOT;
    let slot = findSlot(hash, mask);
    while (slots[slot + SPELLING] !== 0) {
      if (slots[slot + HASH] === hash && this.spells(slots[slot + SPELLING], start, end)) break;
      slot = (slot + SLOT) & mask;
    }
    if (slots[slot + SPELLING] === 0) {
      slots[slot + SPELLING] = this.addSpelling(start, end);
      slots[slot + HASH] = hash;
      slots[slot + NUMBER] = this.entries++;
    } else if (slots[slot + LAST_PLACE] === posting >> 1) return;
    slots[slot + LAST_PLACE] = posting >> 1;
    if (this.size === this.postings.length) {
      this.postings = grow(this.postings, this.size + 1);
      this.postedEntries = grow(this.postedEntries, this.size + 1);
    }
    this.postings[this.size] = posting;
    this.postedEntries[this.size++] = slots[slot + NUMBER];
    if (2 * SLOT * this.entries > mask) this.rehash();
  }

  private addSpelling(start: number, end: number): number {
    const offset = this.spelled + 1;
    const spellings = (this.spellings = grow(this.spellings, offset + end - start + 1));
    for (let at = start; at < end; at++) spellings[++this.spelled] = this.word[at];
    this.spelled++;
    return offset;
  }

  private spells(offset: number, start: number, end: number): boolean {
    const { spellings, word } = this;
    for (let at = start; at < end; at++) if (spellings[offset++] !== word[at]) return false;
    return spellings[offset] === 0;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + SPELLING] === 0) continue;
      let slot = findSlot(old[from + HASH], mask);
      while (slots[slot + SPELLING] !== 0) slot = (slot + SLOT) & mask;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
  }

  /** The postings of entry N lie from `starts[N]` up to `starts[N + 1]`. */
  private groupPostings(): { starts: Int32Array; grouped: Uint16Array } {
    const { postedEntries, postings, size } = this;
    const starts = new Int32Array(this.entries + 1);
    for (let at = 0; at < size; at++) starts[postedEntries[at] + 1]++;
    for (let entry = 1; entry < starts.length; entry++) starts[entry] += starts[entry - 1];
    const [next, grouped] = [starts.slice(), new Uint16Array(size)];
    for (let at = 0; at < size; at++) grouped[next[postedEntries[at]]++] = postings[at];
    return { starts, grouped };
  }

  *listPages(): Generator<Page> {
    const spelled = Buffer.from(this.spellings.buffer, 0, 2 * this.spelled).toString("utf16le");
    const entries = spelled.split("\0").slice(1);
    const { starts, grouped } = this.groupPostings();
    const order = [...entries.keys()].sort((left, right) => (entries[left] < entries[right] ? -1 : 1));
    const bytes = new Uint8Array(MAX_BYTES_PER_POSTING * this.size + entries.length);
    const lastPageOfGram = new Int32Array(GRAM_COUNT).fill(-1);
    for (let at = 0, used = 0; at < order.length;) {
      const page: Page = { entries: [], postings: [], grams: [] };
      const first = at;
      const addGram = (gram: number): void => {
        if (lastPageOfGram[gram] !== first) page.grams.push(gram);
        lastPageOfGram[gram] = first;
      };
      for (let held = 0; at < order.length && at - first < ENTRIES_PER_PAGE && held < POSTINGS_PER_PAGE;) {
        const entry = order[at++];
        const postings = grouped.subarray(starts[entry], starts[entry + 1]);
        page.entries.push(entries[entry]);
        page.postings.push(bytes.subarray(used, (used = writePostings(postings, bytes, used))));
        visitGrams(entries[entry], addGram);
        held += postings.length;
      }
      yield page;
    }
  }
}
