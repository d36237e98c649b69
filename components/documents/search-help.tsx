import type { ReactNode } from "react";

const EXAMPLES = [
  ["gas price", "Both, anywhere, even inside a longer word"],
  ['"price cap"', "These words in this order"],
  ["California OR CPUC", "Either one"],
  ["gas NOT newsletter", "The first without the second"],
  ["Californ*", "Any word that begins with this"],
  ["price w/5 cap", "Within five words, in either order"],
  ["(gas OR power) AND cap", "Brackets go first"],
  ['"401(k)" "OR"', "In quotes, nothing is an operator"],
];

export function SearchHelp(): ReactNode {
  return (
    <details className="mt-2 text-[13px]">
      <summary className="w-fit cursor-pointer text-muted hover:text-ink">How to write a search</summary>
      <dl className="mt-2 grid gap-x-8 gap-y-1.5 lg:grid-cols-2">
        {EXAMPLES.map(([example, meaning]) => (
          <div key={example} className="gap-x-3 sm:flex">
            <dt className="w-48 shrink-0">
              <code>{example}</code>
            </dt>
            <dd className="text-muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
