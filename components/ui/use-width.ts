import { type RefCallback, useCallback, useState } from "react";

/** An element's width in pixels, so that a chart's text keeps its size. */
export function useWidth(initial: number): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(initial);
  const ref = useCallback(
    (element: HTMLElement | null) => {
      const observer = new ResizeObserver(([entry]) => setWidth(entry.contentRect.width || initial));
      if (element) observer.observe(element);
      return () => observer.disconnect();
    },
    [initial],
  );
  return [ref, width];
}
