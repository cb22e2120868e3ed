import { type RefCallback, useCallback, useState } from "react";

/** Below this, margins would leave a plot no room at all. */
const NARROWEST = 200;

/** The width of the element that is given the ref, for plots that draw their own SVG. */
export function useWidth(): [number, RefCallback<HTMLElement>] {
  const [width, setWidth] = useState(320);
  const ref = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(() => setWidth(Math.max(NARROWEST, element.clientWidth)));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
