import { type CSSProperties, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { RichView as View } from "@/lib/views/types";
import { type Marks, MARKS_ON_PAPER } from "../marked-text";
import { buildStyles } from "./rich-styles";
import { RichTree } from "./rich-tree";

interface RichViewProps extends Omit<Marks, "content"> {
  view: View;
  /** Where the view's words start in what is searched. */
  start: number;
  zoom: number;
}

/**
 * The other side's layout, in a shadow tree that its styles cannot leave, inside a box that it cannot paint outside.
 * It is no frame, so the keyboard never leaves the page.
 */
export function RichView({ view, start, hits, activeHit, zoom }: RichViewProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const tree = useRef<RichTree>(null);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    if (!host.current) return;
    const shadow = host.current.shadowRoot ?? host.current.attachShadow({ mode: "open" });
    tree.current = new RichTree(view, start);
    shadow.adoptedStyleSheets = [buildStyles(view)];
    shadow.replaceChildren(tree.current.root);
  }, [view, start]);
  useLayoutEffect(() => tree.current?.mark(hits), [view, start, hits]);
  useLayoutEffect(() => tree.current?.activate(activeHit), [view, start, hits, activeHit]);
  const activeStart = activeHit?.start;
  useLayoutEffect(() => {
    if (activeStart === undefined) return;
    host.current?.shadowRoot?.querySelector("mark[aria-current]")?.scrollIntoView({ block: "center" });
  }, [activeStart]);
  useLayoutEffect(() => {
    const column = box.current;
    if (!column || view.width === null) return;
    const observer = new ResizeObserver(() => setRoom(column.clientWidth - 2));
    observer.observe(column);
    return () => observer.disconnect();
  }, [view]);

  const scale = zoom * (view.width && room > 0 ? room / view.width : 1);
  return (
    <div ref={box} className="mx-auto max-w-[900px]">
      <div
        className="isolate min-w-min p-px [contain:layout_paint_style]"
        style={{ visibility: view.width && !room ? "hidden" : undefined }}
      >
        <div
          ref={host}
          data-rich
          style={{ ...MARKS_ON_PAPER, zoom: scale, "--zoom": scale / zoom } as CSSProperties}
        />
      </div>
    </div>
  );
}
