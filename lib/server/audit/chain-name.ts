/** A count's chain with both ids, a matter's with one, the server's with none. */
export interface ChainOwner {
  matterId?: string;
  countId?: string;
}

export function chainName({ matterId, countId }: ChainOwner): string {
  // An id from an address may be in capitals.
  return (countId ? `count:${countId}` : matterId ? `matter:${matterId}` : "server").toLowerCase();
}
