import { Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Figure, SecurityFigures } from '../../service/securities/figures.ts';
import { api, useApi } from '../kit/api.ts';
import { formatAmount, formatNumber, withUnit } from '../kit/formats.ts';
import { Stat, Stats } from '../kit/layout.tsx';
import { Term } from '../kit/term.tsx';
import classes from './security-panel.module.css';

export interface FiguresQuery {
  id: string;
  index?: string | undefined;
  set?: string | undefined;
  day?: string | undefined;
}

/** A figure without decimals is an amount of money. */
export const figureText = ({ decimals }: Figure, value: number | null | undefined): string =>
  decimals === 0 ? formatAmount(value) : formatNumber(value, decimals);

export function useFigures(asked: FiguresQuery): UseQueryResult<SecurityFigures> {
  return useApi(['security figures', asked], (options) => api.securities.figures.$get({ query: asked }, options));
}

export function basisOf({ days, pricedOn, basis }: SecurityFigures): string {
  const day = days.at(-1);
  if (day === undefined) return 'It has no price, and so no analytics.';
  return `On ${day}${pricedOn === day ? '' : `, with the price of ${pricedOn ?? ''}`}. ${basis}`;
}

export function FigureStats({ figures }: Pick<SecurityFigures, 'figures'>): ReactNode {
  return (
    <Stats>
      {figures.map((each) => (
        <Stat key={each.name} label={withUnit(each)} help={each.help} value={figureText(each, each.values.at(-1))} />
      ))}
    </Stats>
  );
}

/** The analytics in little room, for the side panel. */
export function FiguresLine({ asked }: { asked: FiguresQuery }): ReactNode {
  const { data, error, isPlaceholderData } = useFigures(asked);
  const shown = data?.figures.filter(
    ({ name, values }) => name !== 'market_value' && typeof values.at(-1) === 'number',
  );
  return (
    <div aria-busy={isPlaceholderData} style={{ minHeight: 64, visibility: isPlaceholderData ? 'hidden' : undefined }}>
      <dl className={classes.figures}>
        {shown?.map((each) => (
          <div key={each.name}>
            <dt>
              <Term help={each.help}>{withUnit(each)}</Term>
            </dt>
            <dd className="figure">{figureText(each, each.values.at(-1))}</dd>
          </div>
        ))}
      </dl>
      <Text size="xs" c="dimmed" px={14}>
        {error?.message ?? (data && basisOf(data))}
      </Text>
    </div>
  );
}
