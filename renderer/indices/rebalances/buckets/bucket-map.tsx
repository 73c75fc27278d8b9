import { Button, SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Mix } from '../../../../core/analysis/sample-fit.ts';
import type { BucketCell, BucketMap } from '../../../../service/indices/pictures/bucket-map.ts';
import { useAddressState } from '../../../kit/address.ts';
import { formatCount, formatNumber, formatPercent } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { FigureMap, type Figures, type Heading, Legend, MarkKey, Ramp, tint } from '../map/figure-map.tsx';
import { formatPoints } from '../map/points.ts';
import type { PictureProps } from '../pictures.tsx';

const UNDER = 'var(--series-2)';
const SHADES = [
  { value: 'weight', label: 'Parent weight' },
  { value: 'gap', label: 'Gap' },
];

function describe({ label, filled, seats, parent, gap, added, deleted }: BucketCell): string {
  const changes = added.length + deleted.length > 0 ? `; ${added.length} added, ${deleted.length} deleted` : '';
  return `${label}: ${filled} of ${formatCount(seats, 'seat')} filled; parent weight ${formatPercent(parent)}; gap ${formatPoints(gap)} points${changes}`;
}

function figuresOf(cells: readonly BucketCell[], { parent, gap }: Mix): Figures {
  const count = (name: 'filled' | 'seats'): number => cells.reduce((total, cell) => total + cell[name], 0);
  return {
    first: count('seats') === 0 ? <small>no seat</small> : `${count('filled')}/${count('seats')}`,
    second: `${formatNumber(100 * parent, 1)} ${formatPoints(gap, 1).replace(/^0/, '±0')}`,
  };
}

export function BucketMapPanel({ picture, filters }: PictureProps<BucketMap>): ReactNode {
  const { ratings, terms, cells, fit, unbucketed, ratio, members, target, filled } = picture;
  const [shade, setShade] = useAddressState('shade', { replace: true });
  const byGap = shade === 'gap';
  const most = Math.max(1e-9, ...cells.map(({ parent, gap }) => (byGap ? Math.abs(gap) : parent)));
  const backgroundOf = ({ parent, gap }: BucketCell): string =>
    byGap ? tint(Math.abs(gap) / most, gap < 0 ? UNDER : undefined) : tint(parent / most);
  const headings = (names: readonly string[], axis: 'rating' | 'term', mixes: readonly Mix[]): Heading[] =>
    names.map((name, position) => {
      const own = cells.filter((cell) => cell[axis] === position);
      return { name, total: own.length > 0 ? figuresOf(own, mixes[position]) : null };
    });
  return (
    <Panel
      title="Selection buckets"
      note={`${formatNumber(members, 0)} members × ${ratio} gives ${formatCount(target, 'seat')}; ${formatNumber(filled, 0)} filled. Click a bucket for its ranking`}
      actions={
        <SegmentedControl
          aria-label="Shade by"
          my={-6}
          value={byGap ? 'gap' : 'weight'}
          data={SHADES}
          onChange={(value) => setShade(value === 'gap' ? value : null)}
        />
      }
    >
      <FigureMap
        axes={['Rating', 'years to maturity']}
        rows={headings(ratings, 'rating', fit.byRating)}
        columns={headings(terms, 'term', fit.byTerm)}
        total={{
          first: `${filled}/${target}`,
          second: formatCount(cells.filter(({ place }) => place !== null).length, 'bucket'),
        }}
        filters={filters}
        cells={cells.map((cell) => ({
          ...figuresOf([cell], cell),
          ...{ key: cell.key, row: cell.rating, column: cell.term, description: describe(cell) },
          background: cell.place === null ? undefined : backgroundOf(cell),
          isChanged: cell.added.length + cell.deleted.length > 0,
          isFlagged: cell.filled < cell.seats,
        }))}
      />
      <Legend>
        <span>
          <b>Filled/seats</b> over parent weight (%) and gap (points)
        </span>
        {byGap ? (
          <Ramp from={formatPoints(-most, 1)} to={formatPoints(most, 1)} colours={[tint(1, UNDER), tint(0), tint(1)]} />
        ) : (
          <Ramp from="0" to={formatPercent(most, 1)} colours={[tint(0), tint(0.5), tint(1)]} />
        )}
        <MarkKey mark="changed">Changed</MarkKey>
        <MarkKey mark="flagged">Empty seat</MarkKey>
        {unbucketed.count > 0 && (
          <Button
            size="compact-xs"
            variant={filters.cell === unbucketed.key ? 'light' : 'default'}
            ml="auto"
            aria-pressed={filters.cell === unbucketed.key}
            onClick={() => filters.toggleCell(unbucketed.key)}
          >
            {formatNumber(unbucketed.count, 0)} in no bucket
          </Button>
        )}
      </Legend>
    </Panel>
  );
}
