import { readdirSync, readFileSync } from "node:fs";
import { fromRoot, readJson } from "./files.js";

/** The licences of the packages that these files belong to. An install holds their code, but not their folders. */
export function collectNotices(files) {
  const folders = files.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const packagesByText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, version, license } = readJson(`${folder}/package.json`);
    const texts = readdirSync(fromRoot(folder))
      .filter((file) => /^(licen[cs]e|notice)/i.test(file))
      .map((file) => readFileSync(fromRoot(folder, file), "utf8").trim());
    const text = texts.join("\n\n") || `Licence: ${license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText].map(([text, names]) => `== ${names.join(", ")}\n\n${text}\n`).join("\n");
}
