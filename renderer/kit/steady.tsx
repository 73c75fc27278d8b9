import { replaceEqualDeep } from '@tanstack/react-query';
import { type ComponentType, memo, type ReactNode, useLayoutEffect, useRef, useState } from 'react';

type Props = Record<string, unknown>;
type Handler = (...given: unknown[]) => unknown;

/**
 * As `memo`, for a control whose parent makes its data and handlers afresh: it renders again only when the data differs
 * in value. Mantine's controls are slow enough that rendering them all again took a third of a step or a regrouping.
 * Its props must be small plain data, or event handlers.
 */
export function steady<Given extends object>(View: ComponentType<Given>): (props: Given) => ReactNode {
  const Memoised = memo(View) as ComponentType<Props>;
  return function Steady(props: Given): ReactNode {
    const latest = useRef(props as Props);
    useLayoutEffect(() => void (latest.current = props as Props));
    const [kept, keep] = useState<Props>({});
    const forwarded = (name: string): unknown =>
      kept[name] ?? ((...given: unknown[]) => (latest.current[name] as Handler)(...given));
    const wanted = Object.entries(props as Props).map(([name, value]) => [
      name,
      typeof value === 'function' ? forwarded(name) : value,
    ]);
    const next = replaceEqualDeep(kept, Object.fromEntries(wanted) as Props);
    if (next !== kept) keep(next);
    return <Memoised {...next} />;
  };
}
