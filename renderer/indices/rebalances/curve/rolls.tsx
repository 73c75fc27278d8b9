import { Tooltip } from '@mantine/core';
import { type ReactNode, use } from 'react';
import { Link, useSearchParams } from 'react-router';
import type { Curve, Roll } from '../../../../service/indices/pictures/curve.ts';
import { Panel } from '../../../kit/layout.tsx';
import { Standalone } from '../../../kit/standalone.ts';
import type { PictureProps } from '../pictures.tsx';
import classes from './curve.module.css';

function inWords({ left, joined }: Roll): string {
  const parts = [
    joined.length > 0 && `${joined.join(' and ')} came in`,
    left.length > 0 && `${left.join(' and ')} left`,
  ];
  return parts.filter(Boolean).join('; ');
}

export function Rolls({ view, picture: { rolls } }: PictureProps<Curve>): ReactNode {
  const [query] = useSearchParams();
  if (use(Standalone)) return null;
  const last = rolls.findLast(({ day }) => day <= view.rebalanceDay);
  const before = rolls.length === 0 ? 'The pair does not change in this run' : 'None up to this day';
  const addressOf = (day: string): string =>
    `?${new URLSearchParams({ ...Object.fromEntries(query), day }).toString()}`;
  return (
    <Panel
      title="Days when the pair rolls"
      note={last ? `On ${last.day}, ${inWords(last)}` : before}
      flush={rolls.length === 0}
    >
      {rolls.length > 0 && (
        <ul className={classes.rolls}>
          {rolls.map((roll) => (
            <li key={roll.day}>
              <Tooltip label={inWords(roll)}>
                <Link className="figure" to={addressOf(roll.day)} aria-current={roll === last || undefined}>
                  {roll.day}
                </Link>
              </Tooltip>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
