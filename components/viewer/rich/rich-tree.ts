import type { RichNode, RichView } from "@/lib/views/types";
import { type Hit, hitsWithin } from "../find-hits";
import type { Span } from "../lay-out-document";
import { endOf } from "../view-words";

interface Run extends Span {
  text: string;
  /** The text itself, or a wrapper of its marked pieces. */
  node: ChildNode;
}

/** A view's elements, made one by one and never from markup. It marks hits without building the rest again. */
export class RichTree {
  readonly root = document.createDocumentFragment();
  private readonly runs: Run[] = [];
  private marks = new Map<Hit, HTMLElement[]>();
  private current: HTMLElement[] = [];

  /** `position` is where the view's words start in what is searched. */
  constructor(
    private readonly view: RichView,
    private position: number,
  ) {
    for (const node of view.nodes) this.root.append(this.build(node));
  }

  mark(hits: readonly Hit[]): void {
    this.marks = new Map();
    for (const run of this.runs) {
      const within = hitsWithin(hits, run);
      if (within.length === 0 && run.node instanceof Text) continue;
      const node = within.length > 0 ? this.markRun(run, within) : new Text(run.text);
      run.node.replaceWith(node);
      run.node = node;
    }
  }

  activate(hit: Hit | undefined): void {
    for (const mark of this.current) mark.removeAttribute("aria-current");
    this.current = (hit && this.marks.get(hit)) ?? [];
    for (const mark of this.current) mark.setAttribute("aria-current", "true");
  }

  private build(node: RichNode): Node {
    if (typeof node === "string") {
      const run = {
        text: node,
        node: new Text(node),
        start: this.position,
        end: (this.position += node.length),
      };
      if (node.trim()) this.runs.push(run);
      return run.node;
    }
    const { tag, attributes = {}, style, picture, children = [] } = node;
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (style !== undefined) element.className = `s${style}`;
    if (picture !== undefined) element.setAttribute("src", this.view.pictures[picture]);
    this.position += endOf(tag).length;
    for (const child of children) element.append(this.build(child));
    this.position += endOf(tag).length;
    return element;
  }

  private markRun({ text, start, end }: Run, hits: Hit[]): HTMLElement {
    const wrapper = document.createElement("span");
    let done = 0;
    for (const hit of hits) {
      const [from, to] = [Math.max(hit.start, start) - start, Math.min(hit.end, end) - start];
      const mark = Object.assign(document.createElement("mark"), { textContent: text.slice(from, to) });
      mark.dataset.colour = hit.colour;
      this.marks.set(hit, [...(this.marks.get(hit) ?? []), mark]);
      wrapper.append(text.slice(done, from), mark);
      done = to;
    }
    wrapper.append(text.slice(done));
    return wrapper;
  }
}
