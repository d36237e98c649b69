import { randomUUID } from "node:crypto";
import type { Hand, Receipt } from "@/lib/server/review/schemas";
import type { Client } from "./client";
import { isRelevant } from "./collection";

/** A simulated reviewer, who makes the review room's requests and always knows the answer. */
export class Reviewer {
  /** Draws in hand, with their documents' ids. */
  private hand = new Map<string, string>();
  state: Hand["state"] = "preparing";

  constructor(
    private readonly client: Client,
    private readonly countId: string,
  ) {}

  get hasDraw(): boolean {
    return this.hand.size > 0;
  }

  async lease(): Promise<void> {
    this.take(await this.client.api<Hand>(`/counts/${this.countId}/leases`, { have: [...this.hand.keys()] }));
  }

  /** Decides one draw and gets the next document, in one request. */
  async decide(): Promise<void> {
    const [[drawId, documentId]] = this.hand;
    this.hand.delete(drawId);
    const { next } = await this.client.api<Receipt>(`/counts/${this.countId}/decisions`, {
      id: randomUUID(),
      drawId,
      outcome: isRelevant(documentId) ? "relevant" : "not_relevant",
      next: { have: [...this.hand.keys()] },
    });
    this.take(next!);
  }

  private take({ state, draws }: Hand): void {
    this.state = state;
    this.hand = new Map(
      draws.map(({ drawId, document }) => [drawId, document?.externalId ?? this.hand.get(drawId)!]),
    );
  }
}
