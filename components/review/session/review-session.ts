import type { ApiError } from "@/components/ui/api";
import type { Outcome } from "@/lib/sampling/design";
import type {
  Dispute,
  Hand,
  HandState,
  HistoryEntry,
  LeaseRequest,
  QueueScope,
  Receipt,
  ReviewDocument,
} from "@/lib/server/review/schemas";
import { type Action, createId, type Draft, EMPTY_DRAFT, putsAway, type Seat, type Step } from "./action";
import { readStored, writeStored } from "./browser-storage";
import { Courier } from "./courier";
import { Outbox } from "./outbox";

/** The document on screen and two more: the next round learns from the labels that are in, so hold few. */
const HAND_SIZE = 3;
const MAX_HAND_SIZE = 5;
const MAX_UNDO_STEPS = 15;
/** Longer than a doubled key or click, and shorter than anyone needs to judge a document. */
const SETTLE_MILLISECONDS = 250;
const ABANDONED_MILLISECONDS = 30_000;
const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

export interface Card {
  drawId: string;
  document: ReviewDocument;
  dispute?: Dispute;
  /** Set when the card was opened from the reviewer's history. */
  earlier?: HistoryEntry;
}

export interface Snapshot {
  card: Card | null;
  /** The card has been on screen long enough to be decided. */
  ready: boolean;
  draft: Draft;
  state: HandState | "loading";
  unsaved: Action[];
  refused: Outbox["refused"];
  problem: ApiError | null;
  /** What Undo would take back. */
  last: Action | null;
  notice: string | null;
  /** The last question to the manager that was saved. */
  askedId: string | null;
}

/** A ruling starts from the first call's tags, and keeps a privilege flag that anyone raised. */
function startDraft(card: Card | null): Draft {
  const calls = card?.dispute?.calls ?? [];
  return { tags: calls[0]?.tags ?? [], note: "", privileged: calls.some((call) => call.privileged) };
}

/** Whether the card showed the call that a new one on it replaces. */
function showsEarlierCall({ earlier, dispute }: Card): boolean {
  return earlier !== undefined || Boolean(dispute?.calls.some(({ kind }) => kind === "ruling"));
}

/** A reviewer's sitting: the cards in hand, what they have entered, and what is still to be saved. */
export class ReviewSession {
  snapshot: Snapshot;
  private cards: Card[] = [];
  private done: { card: Card; action: Action; draft: Draft }[] = [];
  private drafts: Record<string, Draft> = {};
  private shown: { card: Card; at: number } | null = null;
  private state: Snapshot["state"] = "loading";
  private notice: string | null = null;
  private askedId: string | null = null;
  private lastActionAt = 0;
  private instructionsVersion: number | undefined;
  private readonly lastCallIds = new Map<string, string>();
  private readonly listeners = new Set<() => void>();
  private readonly draftsKey: string;
  private readonly outbox: Outbox;
  private readonly courier: Courier;

  constructor(
    readonly seat: Seat,
    private readonly scope: QueueScope,
  ) {
    this.draftsKey = `tallymark.drafts.${seat.reviewerId}.${seat.countId}`;
    this.outbox = new Outbox(seat);
    this.courier = new Courier(seat, this.outbox, {
      describeWantedHand: () => this.describeWantedHand(),
      onHand: (hand) => this.takeHand(hand),
      onReceipt: (action, receipt) => this.readReceipt(action, receipt),
      onChange: () => this.publish(),
    });
    this.snapshot = this.describe();
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  start(): void {
    this.drafts = readStored("sessionStorage", this.draftsKey) ?? {};
    this.outbox.adopt(Infinity);
    this.lastActionAt = this.outbox.waiting.at(-1)?.at ?? 0;
    this.courier.start();
  }

  stop(): void {
    this.courier.stop();
  }

  /** Renews the leases and tops up the hand. */
  refresh(): void {
    this.outbox.adopt(Date.now() - ABANDONED_MILLISECONDS);
    this.courier.requestHand();
  }

  /** The count was paused, resumed or ended, as far as the live figures know. */
  followStatus(status: string): void {
    if (this.state !== "loading" && status !== this.state) this.refresh();
  }

  followInstructions(version: number): void {
    this.instructionsVersion = version;
  }

  /** With a document in reserve the room need not ask, since the answer to each call tops its hand up. */
  get isShortOfCards(): boolean {
    return this.cards.length < 2 && !this.courier.problem;
  }

  /** The cards behind the one on screen, whose views are worth fetching ahead. */
  get upcoming(): Card[] {
    return this.cards.slice(1);
  }

  /** The page calls this once the card is painted. Until then, and for a moment more, no key can decide it. */
  markShown(card: Card): void {
    this.shown = { card, at: performance.now() };
    setTimeout(() => this.publish(), SETTLE_MILLISECONDS + 1);
  }

  edit(change: Partial<Draft>): void {
    if (this.cards[0]) this.setDraft(this.cards[0].drawId, { ...this.snapshot.draft, ...change });
    this.publish();
  }

  /** `pressedAt` is the event's own time, since a busy page may handle a key long after it was pressed. */
  decide(outcome: Outcome, pressedAt: number): void {
    const milliseconds = Math.min(DAY_MILLISECONDS, Math.round(pressedAt - (this.shown?.at ?? 0)));
    const isRuling = this.scope.queue === "manager" || this.cards[0]?.earlier?.kind === "ruling";
    this.putAway(
      { type: isRuling ? "ruling" : "decision", outcome, milliseconds, ...this.snapshot.draft },
      pressedAt,
    );
  }

  refer(pressedAt: number): void {
    this.putAway({ type: "referral", ...this.snapshot.draft }, pressedAt);
  }

  skip(pressedAt: number): void {
    if (!this.cards[0]?.earlier) this.putAway({ type: "skip" }, pressedAt);
  }

  undo(): void {
    const last = this.done.pop();
    if (!last) return;
    const { card, action, draft } = last;
    const {
      outcome = null,
      tags,
      note,
      privileged,
    } = (action.type !== "ruling" && card.earlier) || { ...EMPTY_DRAFT, outcome: null };
    this.setDraft(card.drawId, draft);
    this.bringToFront(card);
    // Undoing a change made from the history restores what stood before it. For a ruling, the server does that.
    if ("outcome" in action) this.post(card, { type: action.type, outcome, tags, note, privileged });
    else this.post(card, { type: "recall" });
    if (card.earlier?.kind === "question") this.post(card, { type: "referral", tags, note, privileged });
  }

  revisit(earlier: HistoryEntry, document: ReviewDocument): void {
    this.closeRevisit();
    this.bringToFront({ drawId: earlier.drawId, document, earlier });
    this.publish();
  }

  closeRevisit(): void {
    if (!this.cards[0]?.earlier) return;
    this.setDraft(this.cards[0].drawId, null);
    this.cards = this.cards.slice(1);
    this.publish();
  }

  showNotice(notice: string | null): void {
    this.notice = notice;
    this.publish();
  }

  dismissRefused(): void {
    for (const { action } of this.outbox.refused) this.outbox.remove(action);
    this.publish();
  }

  /** Two tabs hold the same draws, so each moves on when the other has dealt with one. */
  followOtherTab(event: StorageEvent): void {
    const change = this.outbox.readChange(event);
    if (!change) return;
    const { action, saved } = change;
    if (!saved) this.done = this.done.filter(({ card }) => card.drawId !== action.drawId);
    const isOurs = this.done.some((done) => done.action.id === action.id);
    if (putsAway(action) && !isOurs) this.cards = this.cards.filter(({ drawId }) => drawId !== action.drawId);
    if (saved) this.courier.requestHand();
    this.publish();
  }

  private isReady(at: number): boolean {
    return (
      this.shown !== null && this.shown.card === this.cards[0] && at - this.shown.at >= SETTLE_MILLISECONDS
    );
  }

  private putAway(step: Step, pressedAt: number): void {
    if (!this.isReady(pressedAt)) return;
    const [card, ...rest] = this.cards;
    const { draft } = this.snapshot;
    this.cards = rest;
    if (step.type !== "skip") this.setDraft(card.drawId, null);
    this.done = [...this.done, { card, draft, action: this.post(card, step) }].slice(-MAX_UNDO_STEPS);
    this.publish();
  }

  private post({ drawId, document: { externalId } }: Card, step: Step): Action {
    this.lastActionAt = Math.max(Date.now(), this.lastActionAt + 1);
    const action = {
      ...step,
      id: createId(),
      drawId,
      externalId,
      at: this.lastActionAt,
      instructionsVersion: this.instructionsVersion,
      followsId: this.lastCallIds.get(drawId),
    };
    if ("outcome" in step) this.lastCallIds.set(drawId, action.id);
    this.notice = null;
    this.outbox.add(action);
    void this.courier.run();
    this.publish();
    return action;
  }

  private bringToFront(card: Card): void {
    this.cards = [{ ...card }, ...this.cards.filter(({ drawId }) => drawId !== card.drawId)];
  }

  private setDraft(drawId: string, draft: Draft | null): void {
    if (draft) this.drafts[drawId] = draft;
    else delete this.drafts[drawId];
    writeStored("sessionStorage", this.draftsKey, Object.keys(this.drafts).length > 0 ? this.drafts : null);
  }

  /** To the server, draws whose actions are still waiting here are in hand too. */
  private describeWantedHand(): LeaseRequest {
    const behind = this.outbox.waiting.slice(1);
    const have = [...new Set([...this.cards, ...behind].map(({ drawId }) => drawId))].slice(0, 20);
    return { ...this.scope, have, size: Math.min(MAX_HAND_SIZE, HAND_SIZE + behind.length) };
  }

  private takeHand({ state, draws }: Hand): void {
    this.state = state;
    const unsaved = new Set(this.outbox.waiting.map(({ drawId }) => drawId));
    const dealt = new Set(draws.map(({ drawId }) => drawId));
    // The document on screen is never swapped under a reviewer's fingers, even if its lease is gone.
    const kept = this.cards.filter(
      ({ drawId }, place) => place === 0 || dealt.has(drawId) || unsaved.has(drawId),
    );
    const fresh = draws.filter(
      ({ drawId }) => !unsaved.has(drawId) && !kept.some((card) => card.drawId === drawId),
    );
    const added = fresh.flatMap(({ document, ...draw }) => (document ? { ...draw, document } : []));
    this.cards = state === "final" || state === "abandoned" ? [] : [...kept, ...added];
    if (state === "final" || state === "abandoned") this.done = [];
    if (added.length < fresh.length) this.courier.requestHand();
  }

  private readReceipt(action: Action, { late, replaced }: Partial<Receipt>): void {
    if (action.type === "referral") this.askedId = action.id;
    if (late) {
      this.notice = `${action.externalId} had passed to someone else. Your call is kept beside theirs, and the case manager decides if they differ.`;
    } else if (
      replaced &&
      this.done.some((done) => done.action.id === action.id && !showsEarlierCall(done.card))
    ) {
      this.notice = `${action.externalId} had already been decided in another window. This call replaces that one, and both are on the record.`;
    }
  }

  private describe(): Snapshot {
    const card = this.cards[0] ?? null;
    const { tags, note, privileged } =
      (card && this.drafts[card.drawId]) ?? card?.earlier ?? startDraft(card);
    return {
      card,
      ready: this.isReady(performance.now()),
      draft: { tags, note, privileged },
      state: this.state,
      unsaved: this.outbox.waiting,
      refused: this.outbox.refused,
      problem: this.courier.problem,
      last: this.done.at(-1)?.action ?? null,
      notice: this.notice,
      askedId: this.askedId,
    };
  }

  private publish(): void {
    this.snapshot = this.describe();
    this.listeners.forEach((listener) => listener());
  }
}
