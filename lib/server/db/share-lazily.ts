// Next loads a module once for each of its bundles, and all of them must share one set of connections.
const shared = globalThis as { tallymarkShared?: Map<string, object> };

/** One value for the whole process. */
export function share<Value extends object>(name: string, create: () => Value): Value {
  const values = (shared.tallymarkShared ??= new Map());
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as Value;
}

/** Makes the value on first use, so that importing a use case needs no database. */
export function shareLazily<Value extends object>(name: string, create: () => Value): Value {
  return new Proxy({} as Value, {
    getPrototypeOf: () => Reflect.getPrototypeOf(share(name, create)),
    get(_, property) {
      const target = share(name, create);
      const value: unknown = Reflect.get(target, property);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
