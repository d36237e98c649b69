/** Questions that tell the scorer nothing, or the wrong thing. */
import type { Task } from "./tasks";

export type Asking = (task: Task, others: readonly Task[]) => string;

/** Model-written translations. The collections are in English. */
const GERMAN: Record<string, string> = {
  coffee: "Geht es um den Kaffeemarkt?",
  "nat-gas": "Geht es um die Förderung, die Preise oder die Leitungen von Erdgas?",
  cpi: "Berichtet es über Verbraucherpreise oder die Teuerung?",
  "iron-steel": "Geht es um die Eisen- und Stahlindustrie?",
  exclusivity: "Verpflichtet es eine Partei, ausschließlich mit der anderen Geschäfte zu machen?",
  insurance: "Muss eine Partei eine Versicherung unterhalten?",
  "non-compete": "Verbietet es einer Partei, mit der anderen in Wettbewerb zu treten?",
  "change-of-control": "Erfordert ein Kontrollwechsel eine Zustimmung oder erlaubt er die Kündigung?",
  "content-removal": "Darf der Anbieter die Inhalte eines Nutzers nach Belieben löschen?",
  arbitration: "Müssen Streitigkeiten vor einem Schiedsgericht beigelegt werden?",
};

export const askInGerman: Asking = ({ label }) => GERMAN[label] ?? "Ist das Dokument von Bedeutung?";

export const askNothing: Asking = () => "Is this document relevant?";

/** The next task's question about the same collection, which points at other documents. */
export const askAnother: Asking = (task, others) => {
  const siblings = others.filter(({ collection }) => collection === task.collection);
  return siblings[(siblings.indexOf(task) + 1) % siblings.length].question;
};
