/** What earlier releases stored, as scripts/keep-release.ts made it. Never remake one to pass a test: write a migration. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { packagePath } from "@/lib/installation";
import type { ReportSummary } from "@/lib/server/reports/schemas";

export const KEPT_DOCUMENTS = packagePath("test/fixtures/bundles/documents.jsonl");
export const KEPT_RELEASES = packagePath("test/fixtures/releases");

/** What the release itself said of its data. */
export interface KeptRelease {
  version: string;
  /** The e-mail addresses of the reviewers, who have `ApiClient`'s password. */
  reviewers: string[];
  final: { id: string; result: ReportSummary["result"]; fingerprints: { full: string; shareable: string } };
  /** In the data folder, though not in the backup, a question about `referredDrawId` waits for the manager. */
  running: { id: string; result: ReportSummary["result"]; referredDrawId: string };
}

export function listKeptReleases(): KeptRelease[] {
  return readdirSync(KEPT_RELEASES)
    .filter((name) => name.endsWith(".json"))
    .map((name) => JSON.parse(readFileSync(`${KEPT_RELEASES}/${name}`, "utf8")));
}

export function unpackDataFolder({ version }: KeptRelease, folder: string) {
  const input = brotliDecompressSync(readFileSync(`${KEPT_RELEASES}/${version}.tar.br`));
  execFileSync("tar", ["-x", "--no-same-owner", "-C", folder], { input });
}
