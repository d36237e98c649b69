"use client";

import { type ReactNode, useState } from "react";
import { Card } from "@/components/ui/card";
import { SelectField } from "@/components/ui/field";
import { type Column, Table } from "@/components/ui/table";
import type { RoundOverview } from "@/lib/server/counts/schemas";
import { formatInteger, formatPercent, formatQuantity } from "@/lib/text/format";
import { shadeStratum, StrataChart } from "./strata-chart";

type StratumRow = RoundOverview["strata"][number] & { index: number };

const SIMPLE_ROUNDS: Record<RoundOverview["role"], string> = {
  training: "A simple random sample that trains the scorer.",
  uncertainty: "The documents that the scorer was least sure of.",
  pilot: "A simple random sample that shows where to cut the strata.",
  estimation: "A simple random sample of the documents not drawn before.",
};

function describeRound({ role, strata, trainedOn }: RoundOverview): string {
  if (strata.some(({ pile }) => pile !== null)) {
    return `The documents not drawn before, by pile${strata.some(({ scoreBand }) => scoreBand) ? " and then in bands of score" : ""}.`;
  }
  if (strata.length === 1 || role === "uncertainty") return SIMPLE_ROUNDS[role];
  if (strata.every(({ name }) => name)) return "The documents not drawn before, by the count's field.";
  if (!strata.some(({ scoreBand }) => scoreBand))
    return "The documents not drawn before, with those that have no text apart.";
  const source =
    trainedOn > 0
      ? `as learned from ${formatQuantity(trainedOn, "review")}`
      : "from the question and any hints";
  return `The documents not drawn before, in bands of score, ${source}.`;
}

type Piles = { name: string }[];

function nameInPile({ strata }: RoundOverview, index: number, piles: Piles): string {
  const { name, pile } = strata[index];
  const own = piles[pile ?? 0].name;
  if (name && name !== own) return `${own}: ${name.toLowerCase()}`;
  const siblings = strata.filter((each) => each.pile === pile && each.scoreBand);
  return siblings.length > 1 ? `${own}, band ${siblings.indexOf(strata[index]) + 1}` : own;
}

function listColumns(round: RoundOverview, piles?: Piles): Column<StratumRow>[] {
  const { strata } = round;
  const label: Column<StratumRow> = {
    header: "Stratum",
    cell: ({ index, name }) =>
      piles ? (
        nameInPile(round, index, piles)
      ) : (
        <span className="flex items-center gap-2">
          <svg className="size-2.5 shrink-0 rounded-xs fill-accent" aria-hidden>
            <rect width="10" height="10" opacity={shadeStratum(index, strata.length)} />
          </svg>
          {name ?? (strata.length === 1 ? "All" : index + 1)}
        </span>
      ),
  };
  const expected: Column<StratumRow> = {
    header: "Expected relevant",
    numeric: true,
    cell: ({ scoreBand }) => scoreBand && formatPercent(scoreBand.mean),
    className: "text-muted max-sm:hidden",
  };
  const tallies = (["Size", "Drawn", "Reviewed", "Relevant"] as const).map((header): Column<StratumRow> => ({
    header,
    numeric: true,
    className: header === "Drawn" ? "max-sm:hidden" : undefined,
    cell: (row) => formatInteger(row[header.toLowerCase() as Lowercase<typeof header>]),
  }));
  return [label, ...(strata.some(({ scoreBand }) => scoreBand) ? [expected] : []), ...tallies];
}

export function StrataCard({ rounds, piles }: { rounds: RoundOverview[]; piles?: Piles }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const round = rounds[chosen - 1] ?? rounds[rounds.length - 1];
  const picker = (
    <SelectField
      label="Round"
      hideLabel
      value={chosen}
      onChange={({ target }) => setChosen(Number(target.value))}
    >
      {rounds.map(({ number }) => (
        <option key={number} value={number === rounds.length ? 0 : number}>
          Round {number}
          {number === rounds.length && " (latest)"}
        </option>
      ))}
    </SelectField>
  );
  return (
    <Card title="Strata" description={describeRound(round)} actions={rounds.length > 1 && picker} flush>
      {round.histogram && !piles && (
        <div className="px-5 pt-1 pb-3">
          <StrataChart histogram={round.histogram} />
        </div>
      )}
      <div className="max-h-112 overflow-y-auto">
        <Table
          label={`Strata of round ${round.number}`}
          columns={listColumns(round, piles)}
          rows={round.strata.map((stratum, index) => ({ ...stratum, index }))}
          rowKey={({ index }) => index}
        />
      </div>
    </Card>
  );
}
