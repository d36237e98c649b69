import { z } from "zod";
import { describeRemark, readQuery } from "./parse-query";

/** A search with at least one word. A malformed one is refused with its place. */
export const querySchema = z
  .string()
  .superRefine((source, context) => {
    const { fault } = readQuery(source);
    if (fault) context.addIssue(describeRemark(source, fault));
    else if (source.trim() === "") context.addIssue("The search is empty. Type a word, or leave it out.");
  })
  .describe('Words and "phrases", with AND, OR, NOT, brackets, a trailing * and w/5.');
