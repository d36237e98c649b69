import { METHODS } from "@/lib/sampling/method-catalog";
import { formatDateTime, formatQuantity } from "@/lib/text/format";
import { eventsOf } from "@/lib/record/events";
import type { Block, Fact, Section } from "../report";
import type { Subject } from "../subject";
import { code, listOf, paragraph, quote } from "../wording";

function describeTags({ history }: Subject): Fact[] {
  const { tags, tagThreshold } = history.started.data;
  if (tags.length === 0) return [];
  const rule = tagThreshold
    ? ` A document is relevant when it has at least ${formatQuantity(tagThreshold, "tag")}.`
    : "";
  return [{ label: "Tags", value: `${listOf(tags.map(quote))}.${rule}` }];
}

function listFacts(subject: Subject): Fact[] {
  const { record, history } = subject;
  const { started, status, plan } = history;
  const lastLabel = { final: "Finished", abandoned: "Abandoned", running: "Last event" }[status];
  const [first, last] = [started.data.softwareVersion, record.context.softwareVersion];
  return [
    { label: "Matter", value: record.context.matterName },
    { label: "Question", value: started.data.question },
    ...describeTags(subject),
    { label: "Started", value: formatDateTime(started.at) },
    { label: lastLabel, value: formatDateTime(record.events.at(-1)!.at) },
    {
      label: "Software",
      value: first === last ? `Tallymark ${first}` : `Tallymark ${first} at the start, later ${last}`,
    },
    {
      label: "Method",
      value: `${METHODS[plan.method].title} (${plan.method}), version ${plan.version}${plan.validation ? `, in version ${plan.validation.version} of a validation` : ""}`,
    },
    { label: "Count id", value: code(record.countId) },
  ];
}

function quoteInstructions({ record, history }: Subject): Block[] {
  const versions = [
    { version: 1, at: history.started.at, instructions: history.started.data.instructions },
    ...eventsOf(record.events, "count.instructions_changed").map(({ at, data }) => ({ at, ...data })),
  ];
  if (versions.length === 1 && !versions[0].instructions) {
    return [paragraph("Reviewers were given the question and no further instructions.")];
  }
  return versions.map(({ version, at, instructions }) => {
    const decisions = history.decisions.filter(
      (each) => each.outcome && each.instructionsVersion === version,
    );
    return {
      type: "quotation",
      caption: `Version ${version} · ${formatDateTime(at)} · ${formatQuantity(decisions.length, "decision")} made under it`,
      text: instructions || "(none)",
    };
  });
}

export function questionSection(subject: Subject): Section {
  return {
    id: "question",
    title: "Matter and question",
    blocks: [
      { type: "facts", facts: listFacts(subject) },
      { type: "heading", text: "Instructions to reviewers" },
      ...quoteInstructions(subject),
    ],
  };
}
