import { Stack, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { Pick } from '../../../../core/rules/selections/liquidity-score.ts';
import type { LiquidityCell, LiquidityMap, ScoredRow } from '../../../../service/indices/pictures/liquidity-map.ts';
import { formatCount, formatNumber, formatPercent } from '../../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../../kit/grid/columns.ts';
import { Grid } from '../../../kit/grid/grid.tsx';
import { Term } from '../../../kit/term.tsx';
import { useOpenSecurity } from '../../../security/address.ts';
import { BreakEvenOf } from '../../break-even-slot.tsx';
import { CellPanel } from '../map/cell-panel.tsx';
import type { PictureProps } from '../pictures.tsx';
import { rowKey } from '../totals.ts';
import classes from './cell-scores.module.css';
import { INTERPRETATION_NAMES, INTERPRETATIONS_HELP } from './interpretations.ts';

function termColumn(
  header: string,
  term: 'sizeTerm' | 'freshnessTerm',
  scaled: 'size' | 'freshness',
  help: string,
): Column<ScoredRow> {
  const render = (row: ScoredRow): ReactNode => (
    <span className={classes.term}>
      <i data-term={scaled} style={{ backgroundSize: `${100 * row[scaled]}% 100%` }} />
      {formatNumber(row[term], 4)}
    </span>
  );
  return numberColumn(header, (row) => row[term], { decimals: 4, width: 128, help, render });
}

function columnsFor(currency: string): Column<ScoredRow>[] {
  const name = (row: ScoredRow): ReactNode => (
    <span className={classes.name}>
      {row.selected && <IconCheck size={13} role="img" aria-label="Winner" />} {row.name}
    </span>
  );
  return [
    textColumn('Candidate', (row) => row.name, { pinned: true, width: 236, render: name }),
    numberColumn('Amount', ({ amount }) => amount / 1e6, { unit: `${currency} m`, decimals: 0, width: 134 }),
    numberColumn('Age', ({ daysSinceIssue }) => daysSinceIssue, {
      unit: 'days',
      decimals: 0,
      width: 100,
      help: 'Days from the first issue to the selection day.',
    }),
    numberColumn('Quantile', ({ quantile }) => quantile, {
      decimals: 3,
      width: 92,
      help: 'The rank of its age in the cell: 0 for the newest, 1 for the oldest.',
    }),
    termColumn(
      'Size term',
      'sizeTerm',
      'size',
      'The amount, scaled from 0 for the smallest in the cell to 1 for the largest, times its weight in the score.',
    ),
    termColumn(
      'Freshness term',
      'freshnessTerm',
      'freshness',
      '1 − e^(alpha × quantile), scaled from 0 for the oldest to 1 for the newest, times its weight in the score.',
    ),
    numberColumn('Score', ({ score }) => score, {
      decimals: 4,
      width: 84,
      help: 'The liquidity score as printed: the size term less the freshness term.',
    }),
    textColumn('Wins under', ({ pickedBy }) => pickedBy.map((pick) => INTERPRETATION_NAMES[pick]).join(', '), {
      ...{ width: 178, wraps: true },
      help: INTERPRETATIONS_HELP,
    }),
    dateColumn('Issued', ({ issued }) => issued),
    textColumn('Id', ({ id }) => id, { width: 126 }),
  ];
}

function Verdict({ cell, pick }: { cell: LiquidityCell; pick: Pick }): ReactNode {
  const { scored, margin, deleted, screenedOut } = cell;
  const winner = scored.at(0);
  const others = scored.slice(1).filter(({ pickedBy }) => pickedBy.length > 0);
  return (
    <Stack gap={2} px={12} py={8}>
      <Text>
        {winner ? (
          <>
            <b>{winner.name}</b> wins: {winner.reason}.
            {margin !== null && ` Its margin is ${formatNumber(margin, pick === 'largest-amount' ? 0 : 4)}.`}
          </>
        ) : (
          'No bond is left to score in this cell.'
        )}
        {deleted.length > 0 && ` ${deleted.join(' and ')} ${deleted.length === 1 ? 'was' : 'were'} deleted.`}
        {screenedOut > 0 && ` ${formatCount(screenedOut, 'bond')} failed the screens; the grid below says why.`}
      </Text>
      {others.length > 0 && (
        <Text className={classes.differs}>
          <Term help={INTERPRETATIONS_HELP}>The interpretations disagree here.</Term>{' '}
          {others
            .map(
              ({ name, pickedBy }) =>
                `${pickedBy.map((other) => `“${INTERPRETATION_NAMES[other]}”`).join(' and ')} would pick ${name}.`,
            )
            .join(' ')}
        </Text>
      )}
    </Stack>
  );
}

const isWinner = ({ selected }: ScoredRow): boolean => selected;

function ScoresGrid({ name, rows }: { name: string; rows: readonly ScoredRow[] }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor(rows[0].currency), [rows]);
  return <Grid name={name} rows={rows} columns={columns} isCurrent={isWinner} onOpen={({ id }) => openSecurity(id)} />;
}

export function CellScores({ index, view, picture, filters }: PictureProps<LiquidityMap>): ReactNode {
  const cell = picture.cells.find(({ key }) => key === filters.cell);
  if (filters.cell === null) return null;
  const total = picture.countries.find(({ code }) => rowKey(code) === filters.cell);
  if (total) {
    const winners = picture.cells.filter((each) => each.country === total.code && each.scored.length > 0).length;
    const held = `${formatCount(winners, 'cell')} with a winner, weight ${formatPercent(total.weight, 3)}`;
    return <CellPanel filters={filters} title={total.name} note={`${held}. The grid below lists its bonds`} />;
  }
  const contender = cell?.scored.at(1) ?? cell?.scored.at(0);
  const country = picture.countries.find(({ code }) => code === cell?.country)?.name ?? '';
  const title = cell ? `${country} ${picture.year + cell.maturityYear}` : filters.cell;
  const note = cell
    ? `Maturity year ${cell.maturityYear}, weight ${formatPercent(cell.weight, 3)}. Interpretation in force: ${INTERPRETATION_NAMES[picture.pick].toLowerCase()}`
    : 'This cell has no bond at this rebalance';
  return (
    <CellPanel filters={filters} title={title} note={note}>
      {cell && <Verdict cell={cell} pick={picture.pick} />}
      {contender && <BreakEvenOf id={contender.id} role={contender.selected ? 'the winner' : 'the runner-up'} />}
      {cell && cell.scored.length > 0 && (
        <ScoresGrid name={`${index.id} scores ${cell.key} ${view.rebalanceDay}`} rows={cell.scored} />
      )}
    </CellPanel>
  );
}
