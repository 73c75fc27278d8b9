import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Curve, CurveBond } from '../../../../service/indices/pictures/curve.ts';
import { formatNumber } from '../../../kit/formats.ts';
import { Panel } from '../../../kit/layout.tsx';
import { Term } from '../../../kit/term.tsx';
import { useOpenSecurity } from '../../../security/address.ts';
import { BreakEvenOf } from '../../break-even-slot.tsx';
import { CellPanel } from '../map/cell-panel.tsx';
import breakdown from '../map/breakdown.module.css';
import type { PictureProps } from '../pictures.tsx';
import classes from './curve.module.css';
import { Rolls } from './rolls.tsx';

const SIDES = {
  shorter: { label: 'Shorter', where: 'on or before' },
  longer: { label: 'Longer', where: 'after' },
};
type Side = keyof typeof SIDES;

const HEADERS = ['Bond', 'Maturity', 'Days from target', 'Weight', 'Price', 'Yield (%)'];
const exact = (value: number | null): string => formatNumber(value, 6);

/** Weight = days from the target to the other bond's maturity / days between the two maturities. */
function weightInWords(bond: CurveBond, held: readonly CurveBond[]): string {
  const other = held.find((each) => each !== bond);
  if (!other || bond.weight === null) return exact(bond.weight);
  const days = (count: number): string => formatNumber(Math.abs(count), 0);
  return `${days(other.daysFromTarget)} / ${days(other.daysFromTarget - bond.daysFromTarget)} = ${exact(bond.weight)}`;
}

function SideRow({ side, curve, held }: { side: Side; curve: Curve; held: readonly CurveBond[] }): ReactNode {
  const openSecurity = useOpenSecurity();
  const { label, where } = SIDES[side];
  const bond = curve.bonds.find((each) => each.side === side);
  if (curve.level && !held.some((each) => each === bond)) return null;
  return (
    <tr>
      <th scope="row">{label}</th>
      {bond ? (
        <>
          <td>
            <button type="button" className={classes.name} onClick={() => openSecurity(bond.id)}>
              {bond.name}
            </button>{' '}
            {bond.id !== bond.name && bond.id}
          </td>
          <td>{bond.maturity}</td>
          <td>{formatNumber(bond.daysFromTarget, 0, { signed: true })}</td>
          <td>{weightInWords(bond, held)}</td>
          <td>
            <Term
              help={`The ${curve.priceSide} of ${bond.priceDay}, for settlement on ${bond.settlement}. From ${bond.source}.`}
            >
              {formatNumber(bond.price, 4)}
            </Term>
          </td>
          <td>{exact(bond.yield)}</td>
        </>
      ) : (
        <td colSpan={HEADERS.length} className={classes.missing}>
          {curve.missing.includes(side)
            ? `Missing: no eligible bond matures ${where} ${curve.target}`
            : 'The nearest bond on this side has no yield'}
        </td>
      )}
    </tr>
  );
}

function Sum({ index, picture: curve }: PictureProps<Curve>): ReactNode {
  const { level, target } = curve;
  const held = curve.bonds.filter(({ weight }) => weight !== null);
  const alone = held.length === 1 ? '. A bond that matures on that date is used alone' : '';
  return (
    <Panel title="Interpolation" note={`Linear in days, to the target date ${target}${alone}`}>
      <table className={`${breakdown.table} ${classes.sum}`}>
        <thead>
          <tr>
            <td />
            {HEADERS.map((header) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <SideRow side="shorter" curve={curve} held={held} />
          <SideRow side="longer" curve={curve} held={held} />
        </tbody>
      </table>
      <Text className="figure" mb={-4}>
        {level ? (
          <>
            Level = {held.map((bond) => `${exact(bond.weight)} × ${exact(bond.yield)}`).join(' + ')} ={' '}
            {exact(level.unrounded)}, published as <b>{formatNumber(level.published, index.decimals)}</b>
          </>
        ) : (
          <b>No level on this day: it needs a yield on each side of the target date and is never extrapolated.</b>
        )}
      </Text>
    </Panel>
  );
}

export function Interpolation(props: PictureProps<Curve>): ReactNode {
  const { picture, filters } = props;
  const bond = picture.bonds.find(({ key }) => key === filters.cell);
  const note = bond
    ? `Yield ${formatNumber(bond.yield, 4)}%, matures ${bond.maturity}. ${bond.reason}`
    : 'Not on the curve on this day';
  return (
    <>
      {filters.cell !== null && (
        <CellPanel filters={filters} note={note}>
          {bond && <BreakEvenOf id={bond.id} />}
        </CellPanel>
      )}
      <Sum {...props} />
      <Rolls {...props} />
    </>
  );
}
