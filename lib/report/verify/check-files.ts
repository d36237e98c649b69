import { formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import type { Bundle } from "../bundle/open-bundle";
import { sha256 } from "@/lib/record/chain";
import type { Finding } from "./check";

export function checkFiles({ manifest, files }: Bundle): Finding {
  const listed = Object.entries(manifest.files);
  const problems = listed.flatMap(([path, hash]) => {
    const bytes = files.get(path);
    if (!bytes) return [`${path} is missing.`];
    return sha256(bytes) === hash
      ? []
      : [`${path} was altered: it does not have the hash that the manifest gives.`];
  });
  for (const path of files.keys()) {
    if (path !== PATHS.manifest && !Object.hasOwn(manifest.files, path)) {
      problems.push(`${path} was added: the manifest does not list it.`);
    }
  }
  return {
    problems,
    confirmed: `All ${formatQuantity(listed.length, "file")} have the hashes that the manifest gives.`,
  };
}

export function checkFingerprint({ fingerprint }: Bundle, expected: string | undefined): Finding {
  if (expected === undefined) {
    return { skipped: "Compare it yourself with the one on the report's pages, or use --fingerprint." };
  }
  const problem = `The bundle's fingerprint is not ${expected}: this is another bundle or edition, or it was altered.`;
  return { problems: fingerprint === expected ? [] : [problem], confirmed: "It is the one that you gave." };
}
