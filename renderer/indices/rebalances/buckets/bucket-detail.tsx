import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Mix } from '../../../../core/analysis/sample-fit.ts';
import type { BucketCell, BucketMap } from '../../../../service/indices/pictures/bucket-map.ts';
import { formatCount, formatNumber, formatPercent } from '../../../kit/formats.ts';
import { BreakEvenOf } from '../../break-even-slot.tsx';
import { CellPanel } from '../map/cell-panel.tsx';
import { formatPoints } from '../map/points.ts';
import { type Step, Steps } from '../map/steps.tsx';
import type { PictureProps } from '../pictures.tsx';
import { cellsUnder } from '../totals.ts';
import { BucketTable } from './bucket-table.tsx';
import { Ranking } from './ranking.tsx';
import { SampleFit } from './sample-fit.tsx';

const SHARE_DECIMALS = 4;
const share = (value: number): string => formatNumber(value, SHARE_DECIMALS);

function gapStep({ sample, parent, gap }: Mix): Step {
  return {
    label: 'Sample − parent = gap',
    breakdown: `${formatPercent(sample)} − ${formatPercent(parent)} =`,
    result: `${formatPoints(gap)} points`,
  };
}

function seatSteps(cell: BucketCell, { target, spareSeats, cells }: BucketMap): Step[] {
  const { parent, exact, floor, remainder, seats, place } = cell;
  const queue = cells.filter((each) => each.place !== null).length;
  return [
    {
      label: 'Weight × seats = exact share',
      breakdown: `${formatPercent(parent, 4)} × ${target} =`,
      result: share(exact),
    },
    { label: 'Floor', result: String(floor) },
    { label: 'Remainder', result: share(remainder) },
    {
      label: `Rank for ${formatCount(spareSeats, 'spare seat')}`,
      breakdown: `Number ${place ?? ''} of ${queue} →`,
      result: seats > floor ? 'wins one' : 'wins none',
    },
    { label: 'Seats', breakdown: `${floor} + ${seats - floor} =`, result: String(seats) },
    gapStep(cell),
  ];
}

/** Names the nearest bucket on the other side of the cut-off for spare seats. */
function rivalInWords({ seats, floor }: BucketCell, { cells, spareSeats }: BucketMap): string | null {
  const won = seats > floor;
  const rival = cells.find(({ place }) => place === spareSeats + Number(won));
  if (!rival) return null;
  const which = won ? 'The first bucket to miss a spare seat is' : 'The last spare seat went to';
  return `${which} ${rival.label}, with a remainder of ${share(rival.remainder)}.`;
}

function cutOffInWords({ bonds, filled, seats }: BucketCell): string {
  const ranked = bonds.filter(({ rank }) => rank !== null);
  const next = ranked.at(filled);
  if (seats === 0)
    return `With no seat, its weight is spread over the other buckets.${next ? ` ${next.name} would be first.` : ''}`;
  if (filled < seats)
    return `${formatCount(seats - filled, 'seat stays', 'seats stay')} empty: no other member is eligible.`;
  const last = `${ranked[filled - 1].name} takes the ${seats === 1 ? 'only' : 'last'} seat`;
  if (!next) return `${last}, and no other eligible bond remains.`;
  const short = -(next.toCutOff ?? 0);
  return short === 0
    ? `${last}. ${next.name} comes next with the same amount: ties go to the latest issue, then the lower id.`
    : `${last}. ${next.name} comes next, smaller by ${next.currency} ${formatNumber(short, 0)}.`;
}

function Outcome({ cell, picture }: { cell: BucketCell; picture: BucketMap }): ReactNode {
  const barred = cell.bonds.filter(({ rank }) => rank === null);
  const changes = [
    barred.length > 0 && `Barred: ${barred.map(({ name }) => name).join(', ')}, ${barred[0].reason.split(',')[0]}.`,
    cell.added.length > 0 && `Added: ${cell.added.join(', ')}.`,
    cell.deleted.length > 0 && `Deleted: ${cell.deleted.join(', ')}.`,
  ].filter(Boolean);
  return (
    <Stack gap={2} px={12} pt={8} pb={8}>
      {cell.place !== null && (
        <Text>
          {rivalInWords(cell, picture)} {cutOffInWords(cell)}
        </Text>
      )}
      {changes.length > 0 && <Text>{changes.join(' ')}</Text>}
    </Stack>
  );
}

function TotalDetail({ picture, filters, chosen }: PictureProps<BucketMap> & { chosen: string }): ReactNode {
  const keys = cellsUnder(chosen, picture);
  const cells = picture.cells.filter(({ key }) => keys.has(key));
  if (cells.length === 0) return <CellPanel filters={filters} note="This bucket has no member at this rebalance" />;
  const total = (of: (cell: BucketCell) => number): number => cells.reduce((sum, cell) => sum + of(cell), 0);
  const steps = [
    {
      label: 'Members',
      result: formatNumber(
        total(({ bonds }) => bonds.length),
        0,
      ),
    },
    { label: 'Seats filled', result: `${total(({ filled }) => filled)} of ${total(({ seats }) => seats)}` },
    gapStep({
      parent: total(({ parent }) => parent),
      sample: total(({ sample }) => sample),
      gap: total(({ gap }) => gap),
    }),
  ];
  return (
    <CellPanel filters={filters} note={`${formatCount(cells.length, 'bucket')}. The grid below lists their members`}>
      <Steps steps={steps} />
    </CellPanel>
  );
}

/** The chosen bucket or total; until one is chosen, the sample as a whole. */
export function BucketDetail(props: PictureProps<BucketMap>): ReactNode {
  const { index, view, picture, filters } = props;
  const { unbucketed, ratings } = picture;
  if (filters.cell === null)
    return (
      <>
        <SampleFit {...props} />
        <BucketTable {...props} />
      </>
    );
  if (filters.cell === unbucketed.key)
    return (
      <CellPanel
        filters={filters}
        note={`${formatCount(unbucketed.count, 'member')}, ${formatPercent(unbucketed.weight)} of the parent`}
      >
        <Text px={12} py={8}>
          A member that is unrated or below {ratings.at(-1)} cannot be selected. It still counts toward the number of
          seats and the sleeve&apos;s share. The grid below gives each one&apos;s ratings.
        </Text>
      </CellPanel>
    );
  const cell = picture.cells.find(({ key }) => key === filters.cell);
  if (!cell) return <TotalDetail {...props} chosen={filters.cell} />;
  const ranked = cell.bonds.filter(({ rank }) => rank !== null);
  const contender = ranked.at(cell.filled) ?? ranked.at(-1);
  return (
    <CellPanel
      filters={filters}
      note={`${formatCount(cell.bonds.length, 'member')}; ${cell.filled} of ${formatCount(cell.seats, 'seat')} filled`}
    >
      {cell.place !== null && <Steps steps={seatSteps(cell, picture)} />}
      <Outcome cell={cell} picture={picture} />
      {contender && <BreakEvenOf id={contender.id} role={contender.seated ? 'the last seat' : 'the next in line'} />}
      {cell.place !== null && (
        <Ranking name={`${index.id} ranking ${picture.sleeve} ${cell.label} ${view.rebalanceDay}`} cell={cell} />
      )}
    </CellPanel>
  );
}
