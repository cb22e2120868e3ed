import { useCallback, useState } from "react";

/** The width of the element that is given the ref, for plots that draw their own SVG. */
export function useWidth(): [number, (element: HTMLElement) => () => void] {
  const [width, setWidth] = useState(320);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
