import { Button, Group, NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Choices } from '../../../service/import/report.ts';
import type { ImportTargets } from '../../../service/import/routes.ts';
import classes from './import.module.css';
import type { Correctable } from './sheet-choices.ts';

const COLUMNS_SHOWN = 40;
const ROWS_SHOWN = 5;
const SIZES = { one: 'in units', thousand: 'in thousands', million: 'in millions', billion: 'in billions' };
const RATES = { one: 'in percent', fraction: 'as a fraction', hundredth: 'in basis points' };
const UNITS: Partial<Record<string, Record<string, string>>> = {
  ...{ amount: SIZES, stripped: SIZES, free_float_shares: SIZES, volume: SIZES, traded_value: SIZES },
  ...{ coupon: RATES, yield: RATES, close: { one: 'in units', hundredth: 'in cents or pence' } },
  spot: { one: 'per one unit', hundredth: 'per 100 units' },
};

type Props = Correctable & { targets: ImportTargets };

function ColumnChoice({ sheet, own, onChoose, targets, at }: Props & { at: number }): ReactNode {
  const { proposal, headers } = sheet;
  const header = headers[at];
  const column = own.columns?.[header] ?? proposal.columns[at].column ?? 'ignore';
  const offered = targets.tables.find(({ table }) => table === proposal.table)?.columns ?? [];
  const isFixed = proposal.source !== null || proposal.values !== null || offered.length === 0;
  const units =
    proposal.source === null && headers.findIndex((_, other) => proposal.columns[other].column === column) === at
      ? UNITS[column]
      : undefined;
  return (
    <>
      {isFixed ? (
        <Text size="xs" c={column === 'ignore' ? 'dimmed' : 'var(--accent)'}>
          {column === 'ignore' ? 'not read' : column}
        </Text>
      ) : (
        <NativeSelect
          aria-label={`Column for ${header}`}
          data={[...new Set(['ignore', ...offered, 'keep', column])].map((value) => ({
            value,
            label: value === 'keep' ? 'keep as attribute' : value,
          }))}
          value={column}
          onChange={(event) => onChoose({ columns: { [header]: event.currentTarget.value } })}
        />
      )}
      {units && (
        <NativeSelect
          mt={3}
          aria-label={`Unit of ${header}`}
          data={Object.entries(units).map(([value, label]) => ({ value, label }))}
          value={own.units?.[column] ?? proposal.formats.units?.[column] ?? 'one'}
          onChange={(event) => onChoose({ units: { [column]: event.currentTarget.value } } as Choices)}
        />
      )}
    </>
  );
}

/** Offers to keep the columns that no table reads. */
export function KeepOffer({ sheet: { offers, proposal, headers }, onChoose }: Correctable): ReactNode {
  const unread = headers.filter((_, at) => proposal.columns[at].column === null && proposal.columns[at].header !== '');
  if (!offers.includes('keep') || unread.length === 0) return null;
  const columns = Object.fromEntries(unread.map((header) => [header, 'keep']));
  return (
    <Group gap="sm" wrap="nowrap">
      <Button variant="default" flex="none" onClick={() => onChoose({ columns })}>
        {unread.length === 1 ? 'Keep as an attribute' : 'Keep as attributes'}
      </Button>
      <Text size="sm" c="dimmed" lineClamp={2}>
        Not read: {unread.join(', ')}. An attribute can be used in rules and grids.
      </Text>
    </Group>
  );
}

/** The file's first rows as written, under the column that each header fills. */
export function FilePreview(props: Props): ReactNode {
  const { columns, sample } = props.sheet.proposal;
  const shown = columns.slice(0, COLUMNS_SHOWN);
  if (shown.length === 0) return null;
  return (
    <div className={classes.preview} role="region" aria-label="The file's first rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Line</th>
            {shown.map(({ header }, at) => (
              <th key={at} scope="col">
                {header || '(no header)'}
              </th>
            ))}
            {columns.length > shown.length && <th scope="col">and {columns.length - shown.length} more</th>}
          </tr>
          <tr>
            <td />
            {shown.map((_, at) => (
              <td key={at}>
                <ColumnChoice {...props} at={at} />
              </td>
            ))}
          </tr>
        </thead>
        <tbody>
          {sample.slice(0, ROWS_SHOWN).map(({ line, cells }) => (
            <tr key={line}>
              <td data-ignored>{line}</td>
              {shown.map(({ column }, at) => (
                <td key={at} data-ignored={column === null || undefined}>
                  {cells[at]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
