import { defineDownload } from "@/lib/server/reports/define-download";

export const GET = defineDownload("sources.csv");
