import { simulateReviews } from "@/lib/server/demo/simulate-reviews";

export default function simulateReviewsTask(payload: unknown): Promise<void> {
  return simulateReviews((payload as { countId: string }).countId);
}
