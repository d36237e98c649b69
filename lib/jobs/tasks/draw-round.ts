import { drawNextRound, type RoundRequest } from "@/lib/server/counts/rounds/draw-next-round";

export default function drawRound(payload: unknown): Promise<void> {
  return drawNextRound(payload as RoundRequest);
}
