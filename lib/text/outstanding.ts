import { formatQuantity } from "./format";

interface Outstanding {
  open: number;
  secondReviews: number;
  withManager: number;
}

/** What keeps a count from finishing, such as "3 open documents and 1 second review"; empty when nothing does. */
export function describeOutstanding({ open, secondReviews, withManager }: Outstanding): string {
  const parts = [
    open > 0 && formatQuantity(open, "open document"),
    secondReviews > 0 && formatQuantity(secondReviews, "second review"),
    withManager > 0 && formatQuantity(withManager, "ruling by a case manager", "rulings by a case manager"),
  ];
  return new Intl.ListFormat("en-US").format(parts.filter((part) => part !== false));
}
