import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Hand, Receipt } from "@/lib/server/review/schemas";
import type { Client } from "./client";
import { isRelevant } from "./collection";
import { followCount } from "./follow-count";

/** The document on screen and one in reserve. With fewer, a room asks for more by itself. */
const ENOUGH_IN_HAND = 2;
const TOP_UP_MILLISECONDS = 500;
const RENEW_MILLISECONDS = 20_000;

/** A simulated reviewer, who makes the review room's requests and always knows the answer. */
export class Reviewer {
  static readonly READ_PAUSE_MILLISECONDS = 3000;
  /** Draws in hand, with their documents' ids. */
  private hand = new Map<string, string>();
  state: Hand["state"] = "preparing";
  /** A room sends one request for draws at a time. */
  private sending: Promise<void> = Promise.resolve();

  constructor(
    private readonly client: Client,
    private readonly countId: string,
  ) {}

  get hasDraw(): boolean {
    return this.hand.size > 0;
  }

  lease(): Promise<void> {
    return this.inTurn(async () => {
      const have = [...this.hand.keys()];
      this.take(await this.client.api<Hand>(`/counts/${this.countId}/leases`, { have }));
    });
  }

  /** Decides one draw and gets the next document, in one request. */
  decide(): Promise<void> {
    return this.inTurn(async () => {
      const [[drawId, documentId]] = this.hand;
      const { next } = await this.client.api<Receipt>(`/counts/${this.countId}/decisions`, {
        id: randomUUID(),
        drawId,
        outcome: isRelevant(documentId) ? "relevant" : "not_relevant",
        next: { have: [...this.hand.keys()].slice(1) },
      });
      this.take(next!);
    });
  }

  /** What an open room asks by itself: the count's progress, a document in reserve, and the renewal of its leases. */
  async keepRoomOpen(signal: AbortSignal): Promise<void> {
    const { client, countId } = this;
    const renew = async (): Promise<void> => {
      for (let renewedAt = Date.now(); !signal.aborted; await sleep(TOP_UP_MILLISECONDS)) {
        const isDue = Date.now() - renewedAt >= RENEW_MILLISECONDS;
        if (isDue) renewedAt = Date.now();
        if (isDue || this.hand.size < ENOUGH_IN_HAND) await this.lease();
      }
    };
    const read = (): Promise<unknown> => client.api(`/counts/${countId}`);
    const pauseMilliseconds = Reviewer.READ_PAUSE_MILLISECONDS;
    await Promise.all([renew(), followCount({ client, countId, read, pauseMilliseconds, signal })]);
  }

  private inTurn(send: () => Promise<void>): Promise<void> {
    return (this.sending = this.sending.then(send));
  }

  private take({ state, draws }: Hand): void {
    this.state = state;
    this.hand = new Map(
      draws.map(({ drawId, document }) => [drawId, document?.externalId ?? this.hand.get(drawId)!]),
    );
  }
}
