import { printQuery } from "./print-query";
import type { Query, Remark } from "./query";
import { splitQuery, type Token } from "./split-query";

const MAX_REMARKS = 5;

/** What other tools read as an operator, and this grammar as a plain word. */
const LOOKALIKES: [pattern: RegExp, instead: string][] = [
  [/^(and|or|not)$/i, "Write it in capitals to use it as an operator."],
  [/^(&&?|\|\|?)$/, "To combine words, write AND or OR."],
  [/^((w|pre|near|within|adj)?\/(\d+|[sp])|w\/)$|^~\d+$/i, "For nearness, write w/5."],
  [/^-\p{L}/u, "To leave a word out, write NOT before it."],
  [/\p{L}(!|~\d*)$|\p{L}\?/u, "The only wildcard is a * at the end of a word."],
];

function adviseOn({ kind, text }: Token): string | undefined {
  if (kind === "phrase" && /[\p{L}\p{N}]\*/u.test(text)) {
    return 'Inside quotes, a * is looked for as a star. For any ending, write "price cap"* or pric* w/1 cap.';
  }
  if (kind !== "word") return undefined;
  const [, instead] = LOOKALIKES.find(([pattern]) => pattern.test(text)) ?? [];
  return instead && `“${text}” is looked for just as it is typed. ${instead}`;
}

/** The first OR that shares its brackets with an AND or a NOT between two words. */
function findLooseOr(tokens: Token[]): Token | undefined {
  const levels: { or?: Token; hasAnd?: boolean }[] = [{}];
  for (const [at, token] of tokens.entries()) {
    const level = levels[levels.length - 1];
    const followsOperand = ["word", "phrase", ")"].includes(tokens[at - 1]?.kind);
    if (token.kind === "OR") level.or ??= token;
    else if (followsOperand && token.kind !== ")" && token.kind !== "near") level.hasAnd = true;
    if (level.or && level.hasAnd) return level.or;
    if (token.kind === "(") levels.push({});
    if (token.kind === ")") levels.pop();
  }
}

/** The places where a well-formed query may not mean what its writer expects. */
export function adviseQuery(source: string, query: Query): Remark[] {
  const tokens = splitQuery(source);
  const remarks = tokens.flatMap((token) => {
    const message = adviseOn(token);
    return message ? [{ start: token.start, end: token.end, message }] : [];
  });
  const or = findLooseOr(tokens);
  if (or) {
    const printed = printQuery(query);
    const message = `AND is applied before OR${printed.length > 200 ? "." : `, so this is read as: ${printed}`}`;
    remarks.push({ start: or.start, end: or.end, message });
  }
  return remarks.sort((left, right) => left.start - right.start).slice(0, MAX_REMARKS);
}
