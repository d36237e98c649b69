import type { ReactNode } from "react";
import { Choice, TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { formatQuantity } from "@/lib/text/format";
import { describeWork } from "./describe-work";
import { CHECKER_FIELD, type Draft } from "./read-new-count";

/** Someone who may review or check in the matter. */
export interface TeamMember {
  id: string;
  name: string;
  isYou: boolean;
}

const MOST_NAMED = 3;

function listNames(people: TeamMember[]): string {
  const names = people.map(({ name, isYou }) => (isYou ? "you" : name));
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} others`]
      : names;
  return new Intl.ListFormat("en-US").format(shown);
}

function splitTeam({ checks }: Draft, team: TeamMember[]): Record<"checkers" | "reviewers", TeamMember[]> {
  const isChecker = ({ id }: TeamMember): boolean => Boolean(checks?.checkerIds.includes(id));
  return { checkers: team.filter(isChecker), reviewers: team.filter((member) => !isChecker(member)) };
}

/** Why a count with these checkers could not finish, if that is so. */
export function findCheckerProblem(draft: Draft, team: TeamMember[]): string | null {
  if (!draft.checks) return null;
  const { checkers, reviewers } = splitTeam(draft, team);
  if (checkers.length === 0) return "Choose at least one checker, or turn checks off.";
  if (reviewers.length === 0)
    return "Checkers do not review, so nobody would be left to. Choose fewer checkers.";
  return null;
}

interface CheckFieldsProps {
  draft: Draft;
  team: TeamMember[];
  proposed: number;
}

export function CheckFields({ draft, team, proposed }: CheckFieldsProps): ReactNode {
  if (team.length < 2) {
    return (
      <p className="text-[13px] text-muted">
        With a second person who can review, one of you could check the other&apos;s calls, which corrects the
        count for reviewers&apos; errors.
      </p>
    );
  }
  const { checks, hourlyRate, secondReviewShare } = draft;
  const size = checks?.size ?? proposed;
  const { checkers, reviewers } = splitTeam(draft, team);
  const problem = findCheckerProblem(draft, team);
  return (
    <div className="space-y-2">
      <Choice
        name="checks"
        defaultChecked
        label={`Correct for reviewers' errors with ${formatQuantity(size, "check")}: about ${describeWork({ low: size, high: size }, hourlyRate)} more`}
        hint={
          checks
            ? `After the reviews, a checker takes a blind second look at the calls that matter most. Checkers get no documents to review in this count${problem ? "" : `, so ${listNames(reviewers)} will review and ${listNames(checkers)} will check`}.`
            : "Without checks, the interval takes every call as right. Ordinary errors can put the truth outside it."
        }
      />
      <div className="space-y-3 pl-6.5" hidden={!checks}>
        <details onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
          <summary className="w-fit rounded-sm text-[13px] text-accent">
            Choose who checks, and how many calls
          </summary>
          <div className="mt-3 grid gap-4 sm:grid-cols-2">
            <fieldset className="min-w-0 space-y-1.5 wrap-anywhere">
              <legend className="font-medium">Checkers</legend>
              {team.map(({ id, name, isYou }) => (
                <Choice
                  key={id}
                  name={CHECKER_FIELD + id}
                  defaultChecked={isYou}
                  label={isYou ? `${name} (you)` : name}
                />
              ))}
            </fieldset>
            <TextField
              label="Number of checks"
              name="checkSize"
              type="number"
              min={1}
              max={draft.budget || undefined}
              placeholder={String(proposed)}
              disabled={!checks}
              hint="Fewer checks give a wider interval."
            />
          </div>
        </details>
        <Notice tone="danger">{problem}</Notice>
        <Notice tone="warn">
          {secondReviewShare > 0 &&
            reviewers.length === 1 &&
            "Second review takes two people who are not checkers, and only one is left. Invite another reviewer, or do without one of the two."}
        </Notice>
      </div>
    </div>
  );
}
