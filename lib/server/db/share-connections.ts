import { AsyncLocalStorage } from "node:async_hooks";

// Next loads a module once for each of its bundles, and all of them must share one set of connections.
const shared = globalThis as { tallymarkShared?: Map<string, object> };

/** One value for the whole process, made on first use. */
export function share<Value extends object>(name: string, create: () => Value): Value {
  const values = (shared.tallymarkShared ??= new Map());
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as Value;
}

const holding = share("holding", () => new AsyncLocalStorage<{ isOpen: boolean }>());

/**
 * Runs a transaction's work, in which nothing may ask for another connection: enough such transactions at once
 * would each hold one and wait for ever for the next.
 */
export async function holdConnection<Result>(work: () => Promise<Result>): Promise<Result> {
  const transaction = { isOpen: true };
  try {
    return await holding.run(transaction, work);
  } finally {
    transaction.isOpen = false;
  }
}

/** A way to the database that connects on first use, so that importing a use case needs no database. */
export function offerOutsideTransactions<Value extends object>(open: () => Value): Value {
  return new Proxy({} as Value, {
    getPrototypeOf: () => Reflect.getPrototypeOf(open()),
    get(_, property) {
      if (holding.getStore()?.isOpen) {
        throw new Error("A transaction asked for a second connection. Pass its `tx` down instead.");
      }
      const target = open();
      const value: unknown = Reflect.get(target, property);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
