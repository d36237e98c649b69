import { ApiError } from "@/components/ui/api";
import type { Hand, LeaseRequest, Receipt } from "@/lib/server/review/schemas";
import { type Action, callBriefly, type Seat, sendAction } from "./action";
import type { Outbox } from "./outbox";

const RETRY_MILLISECONDS = [300, 700, 1500, 3000];
/** Sending these again would get the same answer. */
const REFUSALS = ["invalid", "forbidden", "not_found", "conflict", "gone", "too_large"];

interface Correspondent {
  describeWantedHand: () => LeaseRequest;
  onHand: (hand: Hand) => void;
  onReceipt: (action: Action, receipt: Partial<Receipt>) => void;
  onChange: () => void;
}

/** Makes one request at a time, so that actions arrive in order and no answer overtakes a newer one. */
export class Courier {
  /** Why the last request failed. It is being tried again. */
  problem: ApiError | null = null;
  private wantsHand = false;
  private busy = false;
  private stopped = false;
  private failures = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly seat: Seat,
    private readonly outbox: Outbox,
    private readonly correspondent: Correspondent,
  ) {}

  start(): void {
    this.stopped = false;
    this.requestHand();
  }

  /** What is in the outbox still goes out, but nothing more is leased or tried again. */
  stop(): void {
    this.stopped = true;
    clearTimeout(this.retry);
  }

  requestHand(): void {
    this.wantsHand = true;
    void this.run();
  }

  async run(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    clearTimeout(this.retry);
    try {
      if (this.problem) await this.confirmReviewer();
      while (this.outbox.waiting.length > 0 || (this.wantsHand && !this.stopped)) {
        await (this.outbox.waiting.length > 0 ? this.send(this.outbox.waiting[0]) : this.lease());
        this.problem = null;
        this.failures = 0;
        this.correspondent.onChange();
      }
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.problem = error;
      this.wantsHand = true;
      this.correspondent.onChange();
      const wait = RETRY_MILLISECONDS[Math.min(this.failures++, RETRY_MILLISECONDS.length - 1)];
      if (!this.stopped && !REFUSALS.includes(error.code))
        this.retry = setTimeout(() => void this.run(), wait);
    } finally {
      this.busy = false;
    }
  }

  /** Someone else may have signed in on this browser meanwhile, and must not send another's calls as theirs. */
  private async confirmReviewer(): Promise<void> {
    const { id } = await callBriefly<{ id: string }>("/account");
    if (id !== this.seat.reviewerId) throw new ApiError("unauthenticated", "Someone else is signed in.");
  }

  private async send(action: Action): Promise<void> {
    this.wantsHand = false;
    try {
      const receipt = await sendAction(this.seat.countId, action, this.correspondent.describeWantedHand());
      this.outbox.remove(action);
      this.correspondent.onReceipt(action, receipt);
      if (receipt.next) return this.correspondent.onHand(receipt.next);
    } catch (error) {
      if (!(error instanceof ApiError && REFUSALS.includes(error.code))) throw error;
      this.outbox.refuse(action, error.message);
    }
    this.wantsHand = true;
  }

  private async lease(): Promise<void> {
    this.wantsHand = false;
    const request = this.correspondent.describeWantedHand();
    this.correspondent.onHand(await callBriefly<Hand>(`/counts/${this.seat.countId}/leases`, request));
  }
}
