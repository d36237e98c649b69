/** The words of a question and its instructions that say what a relevant document is about. */
import { pairTerm, wordTerm } from "./features";
import { tokenize } from "./tokenize";

const MAX_CHARACTERS = 20_000;

/** Words of grammar, and words that speak of the review. Their stems are part of the method's version. */
const FILLERS = `a about above after again all also am an and any anything are as at be because been before being
  below between both but by can cannot could did do does doing done during each either else etc even ever every for
  from further had has have having he her here him his how i if in into is it its itself just may me might more most
  much must my neither no nor not of off on once one only onto or other otherwise our out over own per please s same
  shall she should so some someone something such t than that the their them then there these they this those though
  through to too under unless until up upon us very via was we were what whatever when where whether which while who
  whom whose why will with within without would yes you your e g ? ! % @
  code concern contain describe discuss doc document example include involve item mark mention pertain potentially
  refer regard relate relevant responsive review reviewer say tag talk`;

/** What follows one of these, to the end of its clause, is ruled out. */
const EXCEPTION =
  /\b(?:but not|and not|other than|rather than|except|excluding|apart from|aside from|as opposed to|instead of|unless)\b|[,(]\s*not\b/;
/** A clause of the instructions with one of these rules its whole subject out. */
const REFUSAL =
  /\b(?:not|never|no|none|nothing|cannot|irrelevant|non-?(?:responsive|relevant)|unresponsive|ignor\w+|disregard\w*|exclude[sd]?|exclusions?|omit\w*|skip\w*|leave out|out of scope|outside)\b|n['’]t\b/;
const LIST_ITEM = /^(?:[-*•–]|\(?\w{1,3}[.)])\s/;

const tokens = new Int32Array(MAX_CHARACTERS);
const listTokens = (text: string): number[] => Array.from(tokens.subarray(0, tokenize(text, tokens)));
const fillers = new Set(listTokens(FILLERS));

const splitClauses = (text: string): string[] => text.split(/[.;?!](?:\s+|$)|\b(?:but|however)\b(?! not)/);
const beforeException = (clause: string): string => clause.split(EXCEPTION)[0];

/** A question may well ask about a denial, so only its exceptions are left out. */
export function listQuestionTerms(question: string): number[] {
  return listTerms(splitClauses(question.slice(0, MAX_CHARACTERS).toLowerCase()).map(beforeException));
}

/**
 * What the instructions rule out neither attracts nor repels: it is usually the near miss, which shares its
 * words with what is relevant. A heading such as "Not relevant:" rules out the lines below it.
 */
export function listInstructionTerms(instructions: string): number[] {
  const kept: string[] = [];
  let isUnderRefusal = false;
  let previous = "";
  for (const line of instructions
    .slice(0, MAX_CHARACTERS)
    .toLowerCase()
    .split("\n")
    .map((text) => text.trim())) {
    const clauses = splitClauses(line);
    const isItem = LIST_ITEM.test(line);
    if (isHeading(line) && !isItem) {
      const last = clauses[clauses.length - 1];
      isUnderRefusal = REFUSAL.test(last) || EXCEPTION.test(last);
      kept.push(...clauses.map(beforeException).filter((clause) => !REFUSAL.test(clause)));
    } else {
      const startsAfresh = /^(?:relevant|responsive|include)\b/.test(line);
      if (line !== "" && !isItem && (previous === "" || startsAfresh)) isUnderRefusal = false;
      if (!isUnderRefusal) kept.push(...keepClauses(clauses));
    }
    if (line !== "" || !isHeading(previous)) previous = line;
  }
  return listTerms(kept);
}

function isHeading(line: string): boolean {
  return /:\**$|^#|^\**(?:(?:not |non-?|ir)?(?:relevant|responsive)|exclusions|out of scope)\**$/.test(line);
}

/** A label such as "Not relevant: a; b" rules out the rest of its line, up to the next label. */
function keepClauses(clauses: readonly string[]): string[] {
  let isUnderRefusal = false;
  return clauses.map(beforeException).filter((clause) => {
    if (clause.includes(":")) isUnderRefusal = REFUSAL.test(clause.split(":")[0]);
    return !isUnderRefusal && !REFUSAL.test(clause);
  });
}

/** The words that are no fillers, and the pairs of them that stand together, as a document's features name them. */
function listTerms(clauses: readonly string[]): number[] {
  const terms = clauses.map(listTokens).flatMap((words) =>
    words.flatMap((word, at) => {
      if (fillers.has(word)) return [];
      const isPaired = at > 0 && !fillers.has(words[at - 1]);
      return isPaired ? [wordTerm(word), pairTerm(words[at - 1], word)] : [wordTerm(word)];
    }),
  );
  return [...new Set(terms)];
}
