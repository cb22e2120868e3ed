import { type RefCallback, useCallback, useState } from "react";

/** The width of the element that is given the ref, for plots that draw their own SVG. */
export function useWidth(): [number, RefCallback<HTMLElement>] {
  const [width, setWidth] = useState(320);
  const ref = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
