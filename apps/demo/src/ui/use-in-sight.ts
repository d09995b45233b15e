import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";

/** Whether any of an element is on the screen. */
export function useInSight(element: RefObject<Element | null>): boolean {
  const [isInSight, setInSight] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      setInSight(entries[entries.length - 1].isIntersecting);
    });
    if (element.current) observer.observe(element.current);
    return () => {
      observer.disconnect();
    };
  }, []);
  return isInSight;
}
