import { CloseButton } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { addCap, removeCap, setWeighting } from './edits.ts';
import { NumberField, OneField, Row, textOf, useForm } from './fields.tsx';
import { AddMenu, isOfStocks } from './screens-form.tsx';

const STOCK_WEIGHTS = { 'market-value': 'by free-float value', equal: 'equal' };
const BOND_WEIGHTS = {
  'market-value': 'by market value',
  equal: 'equal',
  'country-share': "by each country's share of the universe",
  'group-share': "by each bucket's share of the universe",
};

/** Each with the limit that it starts at. */
const STOCK_CAPS = { security: 0.25, industry: 0.75 };
const BOND_CAPS = { security: 0.05, issuer: 0.1, country: 0.3, currency: 0.5, issuer_type: 0.5 };

export function WeightsForm(): ReactNode {
  const { draft, change } = useForm();
  const [added, setAdded] = useState<string>();
  const sleeves = draft.items(['sleeves']);
  const caps = draft.items(['caps']).map((path) => ({ path, by: textOf(draft.get([...path, 'by'])) }));
  const offered = Object.entries(isOfStocks(draft) ? STOCK_CAPS : BOND_CAPS)
    .filter(([by]) => !caps.some((cap) => cap.by === by))
    .map(([by, max]) => ({ label: `For each ${by.replace('_', ' ')}`, by, max }));
  const add = (
    <AddMenu
      label="Add a cap"
      items={offered}
      handsOverFocus
      onAdd={({ by, max }) => {
        change((each) => addCap(each, by, max));
        setAdded(by);
      }}
    />
  );
  return (
    <Panel
      title="Weights"
      note={sleeves.length > 1 && 'Inside each sleeve. Caps hold for the whole index.'}
      actions={offered.length > 0 && add}
    >
      {sleeves.map((sleeve) => {
        const label = sleeves.length > 1 ? textOf(draft.get([...sleeve, 'name'])) : 'Weighting';
        return (
          <Row key={sleeve.join()} label={label}>
            <OneField
              path={[...sleeve, 'weighting', 'rule']}
              label={label}
              of={isOfStocks(draft) ? STOCK_WEIGHTS : BOND_WEIGHTS}
              edit={(each, rule) => setWeighting(each, sleeve, textOf(rule))}
            />
          </Row>
        );
      })}
      {caps.map(({ path, by }) => {
        const label = `${nameInWords(by)} cap`;
        const remove = (
          <CloseButton
            size="sm"
            aria-label={`Remove the ${label.toLowerCase()}`}
            title="Remove"
            onClick={() => change((each) => removeCap(each, path))}
          />
        );
        return (
          <Row key={path.join()} label={label} end={remove} hint="on each selection day; the excess goes to the others">
            <NumberField path={[...path, 'max']} label={label} unit="%" scale={0.01} autoFocus={by === added} />
          </Row>
        );
      })}
    </Panel>
  );
}
