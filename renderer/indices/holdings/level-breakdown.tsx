import { Anchor } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import type { BondEquation } from '../../../core/formulas/bond/lines.ts';
import type { CompositeEquation } from '../../../core/formulas/composite/formula.ts';
import type { EquityEquation } from '../../../core/formulas/equity/formula.ts';
import type { HedgeEquation } from '../../../core/formulas/hedge-lines.ts';
import type { WorkedLevel } from '../../../service/indices/day-view.ts';
import { formatNumber } from '../../kit/formats.ts';
import { Panel, Stat, Stats } from '../../kit/layout.tsx';
import { tabAddress, type TabProps } from '../../runs/run-query.ts';
import { FigureStats } from '../figure-stats.tsx';
import classes from './level-breakdown.module.css';

type Props = TabProps & { worked: WorkedLevel };

const POINTS = 6;

function Named({
  value,
  decimals = POINTS,
  children,
}: {
  value: number;
  decimals?: number;
  children: ReactNode;
}): ReactNode {
  return (
    <span className={classes.named}>
      <b className="figure">{formatNumber(value, decimals)}</b>
      <small>{children}</small>
    </span>
  );
}

function WeightedYields({ worked: { lines, unrounded } }: Props): ReactNode {
  return (
    <p className={classes.equation}>
      {lines.map(({ id, name, weight = 0, yield: found = 0 }, position) => (
        <span key={id} className={classes.equation}>
          {position > 0 && '+'} <Named value={weight}>Weight</Named> × <Named value={found}>Yield of {name} (%)</Named>
        </span>
      ))}
      = <Named value={unrounded}>Yield (%)</Named>
    </p>
  );
}

function Hedged({ hedge, level }: { hedge: HedgeEquation; level: number }): ReactNode {
  return (
    <p className={classes.equation}>
      <Named value={hedge.hedgedAtStart}>Level on {hedge.since}</Named> ×{' '}
      <Named value={hedge.unhedged}>Unhedged level</Named> ÷{' '}
      <Named value={hedge.unhedgedAtStart}>Unhedged on {hedge.since}</Named> +
      <Named value={hedge.points}>Gain on the forwards</Named> = <Named value={level}>Level</Named>
    </p>
  );
}

function ValueOverDivisor({
  index: { currency },
  worked: { unrounded },
  formula,
}: Props & { formula: EquityEquation }): ReactNode {
  const { hedge } = formula;
  return (
    <>
      <p className={classes.equation}>
        <Named value={formula.value} decimals={2}>
          Value of the shares ({currency})
        </Named>{' '}
        ÷ <Named value={formula.divisor}>Divisor</Named>
        {Math.abs(formula.scale - 1) > 1e-12 && (
          <>
            {' '}
            ×{' '}
            <Named value={formula.scale} decimals={10}>
              Scale to the base date
            </Named>
          </>
        )}
        = <Named value={hedge?.unhedged ?? unrounded}>{hedge ? 'Unhedged level' : 'Level'}</Named>
      </p>
      {hedge && <Hedged hedge={hedge} level={unrounded} />}
    </>
  );
}

function ChainedValue({
  index: { currency },
  run,
  worked: { unrounded },
  formula,
}: Props & { formula: BondEquation }): ReactNode {
  const { hedge, baseDay } = formula;
  return (
    <>
      <p className={classes.equation}>
        <Named value={formula.baseLevel}>
          {hedge ? 'Unhedged level' : 'Level'} on{' '}
          <Anchor component={Link} to={tabAddress(run, 'level', { day: baseDay })} inherit underline="always">
            {baseDay}
          </Anchor>
        </Named>
        × ({' '}
        <Named value={formula.holdings} decimals={0}>
          Bonds ({currency})
        </Named>{' '}
        +{' '}
        <Named value={formula.cash} decimals={0}>
          Cash ({currency})
        </Named>{' '}
        ) ÷
        <Named value={formula.baseValue} decimals={0}>
          Bonds after that day&apos;s close ({currency})
        </Named>{' '}
        = <Named value={hedge?.unhedged ?? unrounded}>{hedge ? 'Unhedged level' : 'Level'}</Named>
      </p>
      {hedge && <Hedged hedge={hedge} level={unrounded} />}
    </>
  );
}

function SumOfParts({
  worked: { unrounded },
  formula: { parts, decrement },
}: Props & { formula: CompositeEquation }): ReactNode {
  return (
    <p className={classes.equation}>
      {parts.map(({ id, units, level, fx }, position) => (
        <span key={id} className={classes.equation}>
          {position > 0 && '+'}{' '}
          <Named value={units} decimals={8}>
            Units
          </Named>{' '}
          × <Named value={level}>{id}</Named>
          {fx !== null && (
            <>
              {' '}
              × <Named value={fx}>Exchange rate</Named>
            </>
          )}
        </span>
      ))}
      {decrement && (
        <span className={classes.equation}>
          −{' '}
          {decrement.percent === null ? (
            <Named value={decrement.pointsAYear ?? 0} decimals={2}>
              Points a year
            </Named>
          ) : (
            <>
              <Named value={decrement.previousLevel}>Previous level</Named> ×{' '}
              <Named value={decrement.percent / 100} decimals={4}>
                Decrement a year
              </Named>
            </>
          )}{' '}
          ×{' '}
          <Named value={decrement.days} decimals={0}>
            Days
          </Named>{' '}
          ÷{' '}
          <Named value={decrement.daysAYear} decimals={0}>
            Days a year
          </Named>
        </span>
      )}
      = <Named value={unrounded}>Level</Named>
    </p>
  );
}

function Equations(props: Props): ReactElement {
  const { formula } = props.worked;
  switch (formula.kind) {
    case 'bonds':
      return <ChainedValue {...props} formula={formula} />;
    case 'divisor':
      return <ValueOverDivisor {...props} formula={formula} />;
    case 'parts':
      return <SumOfParts {...props} formula={formula} />;
    case 'yield':
      return <WeightedYields {...props} />;
  }
}

export function LevelBreakdown(props: Props): ReactNode {
  const { index, worked } = props;
  const { figures } = worked;
  const { label, symbol: unit, contribution } = index.unit;
  return (
    <>
      <Stats>
        <Stat label={label} value={formatNumber(worked.level, index.decimals) + unit} />
        <Stat
          label="Sum of contributions"
          help={`The ${contribution.label} column below, added up. It is the level before rounding.`}
          value={formatNumber(worked.sum, POINTS) + unit}
        />
        <FigureStats index={index} figures={figures} />
        {figures.convexity !== null && <Stat label="Convexity" value={formatNumber(figures.convexity, 1)} />}
        {figures.coupon !== null && (
          <Stat
            label="Coupon"
            help="The mean coupon rate of the bonds held."
            value={`${formatNumber(figures.coupon, 2)}%`}
          />
        )}
      </Stats>
      <Panel>
        <div role="group" aria-label="Level breakdown" className={classes.equations}>
          <Equations {...props} />
        </div>
      </Panel>
    </>
  );
}
