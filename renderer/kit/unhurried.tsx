import { createContext, type ReactNode, type RefObject, use, useEffect, useState } from 'react';

const LATER_MS = 400;

/** Inside it, a `Panel` that is out of view is redrawn only once the user pauses, which leaves the time to those in view. */
export const Unhurried = createContext(false);

/** The content to show in `frame`: the latest while it is in view, and otherwise the last until a pause. */
export function useUnhurried(frame: RefObject<HTMLElement | null>, latest: ReactNode): ReactNode {
  const isUnhurried = use(Unhurried);
  const [isInView, setInView] = useState(true);
  const [shown, setShown] = useState(latest);
  useEffect(() => {
    if (!isUnhurried || !frame.current) return undefined;
    const observer = new IntersectionObserver((entries) => setInView(entries.at(-1)?.isIntersecting ?? true));
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [frame, isUnhurried]);
  useEffect(() => {
    if (isInView) return undefined;
    const timer = setTimeout(() => setShown(latest), LATER_MS);
    return () => clearTimeout(timer);
  }, [isInView, latest]);
  if (isUnhurried && isInView && shown !== latest) setShown(latest);
  return isInView ? latest : shown;
}
