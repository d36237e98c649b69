import { hash } from "node:crypto";

/** Three words of an id's hash, and the line that it was first seen on, plus one. */
const SLOT_WORDS = 4;

/** Remembers millions of ids in 16 bytes each, by 96 bits of their hash. */
export class IdRegister {
  private slots = new Uint32Array(1024 * SLOT_WORDS);
  private count = 0;

  has(id: string): boolean {
    return this.slots[this.find(keyOf(id)) + 3] !== 0;
  }

  /** Returns null for a new id, and otherwise the line that it was first added with. */
  add(id: string, line = 0): number | null {
    const key = keyOf(id);
    const slot = this.find(key);
    if (this.slots[slot + 3] !== 0) return this.slots[slot + 3] - 1;
    this.slots.set(key, slot);
    this.slots[slot + 3] = line + 1;
    if (++this.count * SLOT_WORDS > this.slots.length * 0.7) this.grow();
    return null;
  }

  private find(key: ArrayLike<number>): number {
    const { slots } = this;
    let slot = (key[0] * SLOT_WORDS) % slots.length;
    while (
      slots[slot + 3] !== 0 &&
      (slots[slot] !== key[0] || slots[slot + 1] !== key[1] || slots[slot + 2] !== key[2])
    ) {
      slot = (slot + SLOT_WORDS) % slots.length;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Uint32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += SLOT_WORDS) {
      if (old[slot + 3] === 0) continue;
      const words = old.subarray(slot, slot + SLOT_WORDS);
      this.slots.set(words, this.find(words));
    }
  }
}

function keyOf(id: string): number[] {
  const digest = hash("sha256", id);
  return [0, 8, 16].map((start) => parseInt(digest.slice(start, start + 8), 16));
}
