function listWords(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** One less the word error rate: words changed, missing or added, over the true words. Case and punctuation count. */
export function measureWordAccuracy(truth: string, read: string): number {
  const [wanted, found] = [listWords(truth), listWords(read)];
  let distances = Array.from({ length: found.length + 1 }, (_, at) => at);
  wanted.forEach((word, row) => {
    const next = [row + 1];
    found.forEach((other, at) => {
      next.push(Math.min(distances[at] + Number(word !== other), distances[at + 1] + 1, next[at] + 1));
    });
    distances = next;
  });
  return Math.max(0, 1 - distances[found.length] / wanted.length);
}
