import { IdRegister } from "../id-register";
import { shapeOf } from "../strings";
import type { IntakeDocument } from "../types";

type Kinship = Pick<IntakeDocument, "parentId" | "familyId" | "isTopLevel">;

export interface FamilyCells {
  id: string;
  family: string;
  parent: string;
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
  private readonly mayNameParents: boolean;

  constructor(
    sample: FamilyCells[],
    private readonly ids: IdRegister,
  ) {
    // Family 2 does not name document 2 if that document is itself in another family.
    const familyOf = new Map(sample.map(({ id, family }) => [id, family || id]));
    this.mayNameParents = sample.every(({ family }) => (familyOf.get(family) ?? family) === family);
  }

  place({ id, family, parent }: FamilyCells): Kinship {
    if (parent && parent !== id && !/^0+$/.test(parent)) {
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
    // The parent may come later, or be in another volume. Bare numbers look alike by chance.
    const looksLikeId =
      family.length === id.length && shapeOf(family) === shapeOf(id) && !/^[1-9]\d*$/.test(id);
    return looksLikeId || this.ids.has(family);
  }

  private remember(id: string, root: string): void {
    if (this.recentRoots.size === RECENT_ROWS) this.recentRoots.clear();
    this.recentRoots.set(id, root);
  }
}
