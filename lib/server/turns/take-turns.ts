export type TakeTurn = <Result>(key: string, work: () => Promise<Result>) => Promise<Result>;

/** Within this process, runs the work for one key a piece at a time, in the order asked. */
export function createTurns(): TakeTurn {
  const lastInLine = new Map<string, Promise<unknown>>();
  return async (key, work) => {
    const turn = (lastInLine.get(key) ?? Promise.resolve()).then(work, work);
    lastInLine.set(key, turn);
    try {
      return await turn;
    } finally {
      if (lastInLine.get(key) === turn) lastInLine.delete(key);
    }
  };
}
