/** Joins a document's parts. Each is headed by its label, so that a reviewer can tell a comment from the body. */
export function joinSections(sections: [label: string, texts: string[]][]): string {
  return sections
    .flatMap(([label, texts]) => {
      const trimmed = texts.map((text) => text.trim()).filter(Boolean);
      const text = [...new Set(trimmed)].join("\n\n");
      return text ? [label ? `${label}:\n${text}` : text] : [];
    })
    .join("\n\n");
}

/** Excel's header or footer, without its codes for places, fonts and page numbers. */
export function showHeader(coded: string): string {
  return coded.replace(/&(?:"[^"]*"|K[\da-f+-]{6}|\d+|([^]))/gi, (_, code = "") =>
    code === "&" ? "&" : /[LCR]/.test(code) ? "\t" : "",
  );
}
