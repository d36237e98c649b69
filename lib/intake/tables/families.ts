import { IdRegister } from "../id-register";
import { shapeOf } from "../strings";
import type { IntakeDocument } from "../types";

type Kinship = Pick<IntakeDocument, "parentId" | "familyId" | "isTopLevel">;

export interface FamilyCells {
  id: string;
  family: string;
  parent: string;
  /** ENDATTACH or the like; null when the family column is not a BEGATTACH. */
  lastAttachment: string | null;
}

/** What vendors write for "no family", and yes-or-no answers, which would make one family of every row. */
const NO_VALUE = /^(0+|-+|n\/?a|null|none|y|n|yes|no|true|false)$/i;

export function familyValue(cell: string): string {
  return NO_VALUE.test(cell) ? "" : cell;
}

/** Bare numbers look alike by chance. */
function isNumberedLike(value: string, id: string): boolean {
  return value.length === id.length && shapeOf(value) === shapeOf(id) && !/^[1-9]\d*$/.test(id);
}

const RECENT_ROWS = 20_000;

/**
 * Works out families row by row. A family column either holds the parent's id (BEGATTACH) or a label of its own,
 * in which case the first row with each label is the parent.
 */
export class Families {
  private readonly labels = new IdRegister();
  /** Families lie together, so only recent rows need remembering. */
  private readonly recentRoots = new Map<string, string>();
  private head = { label: "", id: "" };
  private range: { root: string; first: string; last: string } | null = null;
  private readonly mayNameParents: boolean;

  constructor(
    sample: FamilyCells[],
    private readonly ids: IdRegister,
  ) {
    // Family 2 does not name document 2 if that document is itself in another family.
    const familyOf = new Map(sample.map(({ id, family }) => [id, family || id]));
    this.mayNameParents = sample.every(({ family }) => (familyOf.get(family) ?? family) === family);
  }

  place(cells: FamilyCells): Kinship {
    return this.placeInRange(cells) ?? this.placeByColumns(cells);
  }

  /** Some vendors give a parent the range of its attachments alone, so that its BEGATTACH points forward. */
  private placeInRange({ id, family, parent, lastAttachment }: FamilyCells): Kinship | null {
    const { range } = this;
    if (
      range &&
      (family === range.first || (isNumberedLike(range.first, id) && id >= range.first && id <= range.last))
    ) {
      return { parentId: parent || range.root, familyId: range.root, isTopLevel: false };
    }
    if (lastAttachment === null || parent || family <= id || !isNumberedLike(family, id)) return null;
    this.range = { root: id, first: family, last: lastAttachment || family };
    return { parentId: null, familyId: id, isTopLevel: true };
  }

  private placeByColumns({ id, family, parent }: FamilyCells): Kinship {
    if (parent && parent !== id) {
      const familyId = family || (this.recentRoots.get(parent) ?? parent);
      if (!family) this.remember(id, familyId);
      return { parentId: parent, familyId, isTopLevel: false };
    }
    if (!family) return { parentId: null, familyId: id, isTopLevel: true };
    if (this.mayNameParents && family === id) return { parentId: null, familyId: family, isTopLevel: true };
    if (this.namesParent(family, id)) return { parentId: family, familyId: family, isTopLevel: false };
    const isFirst = this.labels.add(family) === null;
    if (isFirst) this.head = { label: family, id };
    const parentId = !isFirst && this.head.label === family ? this.head.id : null;
    return { parentId, familyId: family, isTopLevel: isFirst };
  }

  private namesParent(family: string, id: string): boolean {
    if (!this.mayNameParents) return false;
    // The parent may come later, or be in another volume.
    return isNumberedLike(family, id) || this.ids.has(family);
  }

  private remember(id: string, root: string): void {
    if (this.recentRoots.size === RECENT_ROWS) this.recentRoots.clear();
    this.recentRoots.set(id, root);
  }
}
