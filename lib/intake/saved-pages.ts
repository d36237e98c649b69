import type { CatalogEntry } from "./catalog";

/** Browsers save "Prices.html" with a folder "Prices_files", in their own language. */
const RESOURCE =
  /^(.*)(?:_files|_fichiers|-Dateien|_archivos|_bestanden|\.files)\/(?:[^/]*\.(?:css|js|download|png|jpe?g|gif|svg|webp|ico|woff2?|ttf|eot|thmx|mso)|(?:filelist|colorschememapping)\.xml|css2?)$/i;

/** The style sheets, scripts and pictures of the saved web pages among these files. */
export function findPageResources(entries: CatalogEntry[]): Set<CatalogEntry> {
  const pages = new Set(entries.flatMap(({ source }) => /^(.*)\.html?$/i.exec(source.name)?.[1] ?? []));
  return new Set(
    pages.size === 0
      ? []
      : entries.filter(({ source }) => pages.has(RESOURCE.exec(source.name)?.[1] ?? "\0")),
  );
}
