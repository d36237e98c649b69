export function splitLines(text = ""): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Undefined for a field that is empty or not on the form. */
export function readNumber(text = ""): number | undefined {
  return text.trim() === "" ? undefined : Number(text);
}
