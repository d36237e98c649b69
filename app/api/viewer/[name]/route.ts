import { answerAsset } from "@/lib/server/views/answer-asset";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ name: string }> },
): Promise<Response> {
  return answerAsset((await params).name, request);
}
