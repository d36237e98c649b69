import { defineRankingDownload } from "@/lib/server/ranking/download-ranking";

export const GET = defineRankingDownload("dat");
