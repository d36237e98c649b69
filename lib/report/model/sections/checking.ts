import { formatQuantity } from "@/lib/text/format";
import { canLeaveOutTags } from "../../record";
import type { Fact, Section } from "../report";
import type { Subject } from "../subject";
import { code, paragraph } from "../wording";

export function checkingSection({ record, history, fingerprint, shareableFingerprint }: Subject): Section {
  const shareable: Fact[] = record.confidential
    ? [
        {
          label: "Shareable edition’s",
          value: code(shareableFingerprint),
        },
      ]
    : [];
  const ability = {
    final: `It checks the audit log and the seed’s hash, draws every sample${history.started.data.checks ? " and the checks" : ""} again, ${history.plan.validation ? "checks the piles, recomputes every measure and the verdict" : "recomputes the estimate and its interval"}, and lists what people changed along the way.`,
    running:
      "Until the count is final the seed is secret, so the verifier checks the audit log but cannot draw the sample again. The fingerprint changes with every event.",
    abandoned:
      "An abandoned count’s seed stays secret, so the verifier checks the audit log but cannot draw the sample again.",
  }[history.status];
  return {
    id: "checking",
    title: "How to check this report",
    blocks: [
      paragraph(
        `The report comes with a bundle: a zip of the population’s ids, ${history.plan.validation ? "each document’s pile, " : ""}the strata, the draws, the decisions and the audit log, in a documented format.`,
        "Tallymark’s verifier reads it without a server, a database or any document’s text.",
        ability,
      ),
      {
        type: "facts",
        facts: [
          { label: "Command", value: code("npm run --silent tallymark -- verify BUNDLE.zip") },
          { label: "Bundle’s fingerprint", value: code(fingerprint) },
          ...shareable,
          {
            label: `Last of ${formatQuantity(record.events.length, "event")}`,
            value: code(record.events.at(-1)!.hash),
          },
        ],
      },
      paragraph(
        "Each event of the log holds the hash of the one before, so a bundle with this fingerprint is the record from which this report was made, unaltered.",
        "That does not prove when the events took place, that the calls are right, or that whoever runs the server did not rewrite the whole record before the fingerprint was first given out.",
        !record.confidential &&
          "This shareable edition leaves out document text, notes, privilege flags and reviewers’ names.",
        !!record.withoutTags &&
          (canLeaveOutTags(record)
            ? "It also leaves out each document’s tags, so its bundle cannot be used to recompute the estimates by tag."
            : "This report also leaves out each document’s tags, but the bundle with this fingerprint holds them."),
      ),
    ],
  };
}
