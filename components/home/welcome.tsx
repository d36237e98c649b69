import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DemoButton, NewMatterButton } from "./matter-buttons";

export function Welcome(): ReactNode {
  return (
    <div className="mx-auto max-w-3xl pt-12">
      <h1 className="font-serif text-4xl tracking-tight">How many documents are relevant?</h1>
      <p className="mt-3 max-w-xl text-base text-muted">
        Review a few hundred, and get a count of the whole collection with an interval that the other side can
        recompute.
      </p>
      <div className="mt-9 grid gap-5 sm:grid-cols-2">
        <Card title="See it work">
          <p className="mb-5 min-h-15 text-muted">
            Count the spam among 6,046 real e-mails. Review them yourself, or watch a simulated reviewer close
            the interval.
          </p>
          <DemoButton variant="primary" />
        </Card>
        <Card title="Count your own documents">
          <p className="mb-5 min-h-15 text-muted">
            Create a matter, drop in a load file, a mailbox or a folder, and ask your question.
          </p>
          <NewMatterButton />
        </Card>
      </div>
    </div>
  );
}
