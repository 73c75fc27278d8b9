import { createContext, type ReactNode, type RefObject, use, useEffect, useLayoutEffect, useState } from 'react';

const LATER_MS = 400;

/** Inside this context, an off-screen `Panel` redraws only when the user pauses, so visible panels update first. */
export const DeferOffscreen = createContext(false);

/** The latest content while `frameRef` is visible, otherwise the previous content until the user pauses. */
export function useDeferredOffscreen(frameRef: RefObject<HTMLElement | null>, latest: ReactNode): ReactNode {
  const defers = use(DeferOffscreen);
  const [isInView, setInView] = useState(true);
  const [shown, setShown] = useState(latest);
  useEffect(() => {
    if (!defers || !frameRef.current) return undefined;
    const observer = new IntersectionObserver((entries) => setInView(entries.at(-1)?.isIntersecting ?? true));
    observer.observe(frameRef.current);
    return () => observer.disconnect();
  }, [frameRef, defers]);
  useEffect(() => {
    if (isInView) return undefined;
    const timer = setTimeout(() => setShown(latest), LATER_MS);
    return () => clearTimeout(timer);
  }, [isInView, latest]);
  // A change above it may bring it into view. The observer would say so only after the old content had been painted.
  useLayoutEffect(() => {
    if (isInView || !frameRef.current) return;
    const { top, bottom } = frameRef.current.getBoundingClientRect();
    setInView(top < innerHeight && bottom > 0);
  }, [frameRef, isInView, latest]);
  if (defers && isInView && shown !== latest) setShown(latest);
  return isInView ? latest : shown;
}
