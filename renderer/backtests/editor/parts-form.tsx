import { Button, CloseButton, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel } from '../../kit/layout.tsx';
import { useRunnable } from '../queries.ts';
import type { DraftText, Path } from './draft-text.ts';
import { type OptionalNumber, setOptional } from './edits.ts';
import { NumberField, OneField, Row, textOf, useForm } from './fields.tsx';

const UNITS = { percent: 'of the level a year', points: 'index points a year' };

function decrementIn(draft: DraftText): OptionalNumber & { unit: keyof typeof UNITS } {
  const unit = draft.written(['decrement', 'points']) === undefined ? 'percent' : 'points';
  return { unit, path: ['decrement', unit], parameter: 'decrement', whole: ['decrement'] };
}

/** The values that this form has controls for. */
export function pathsOfParts(draft: DraftText): Path[] {
  return [...draft.items(['parts']).map((part) => [...part, 'weight']), decrementIn(draft).path];
}

export function DecrementRow(): ReactNode {
  const { draft, change } = useForm();
  const decrement = decrementIn(draft);
  const { unit, path } = decrement;
  const isSet = draft.written(path) !== undefined;
  const setUnit = (other: string): void =>
    change((each) => {
      const value = each.written(path);
      each.remove(path);
      each.replace(['decrement', other], value);
    });
  return (
    <Row label="Decrement" hint={!isSet && 'a fee that comes off the level every day'}>
      <NumberField
        path={path}
        label="Decrement"
        unit={unit === 'percent' ? '%' : ''}
        placeholder="none"
        edit={(each, value) => setOptional(each, decrement, value)}
      />
      {isSet && (
        <>
          <NativeSelect
            aria-label="Unit of the decrement"
            value={unit}
            data={Object.entries(UNITS).map(([value, label]) => ({ value, label }))}
            onChange={({ currentTarget }) => setUnit(currentTarget.value)}
          />
          <NativeSelect
            aria-label="Days a year"
            value={textOf(draft.get(['decrement', 'days_a_year'])) || '365'}
            data={['365', '360'].map((value) => ({ value, label: `over ${value} days` }))}
            onChange={({ currentTarget: { value } }) =>
              change((each) => each.set(['decrement', 'days_a_year'], Number(value)))
            }
          />
        </>
      )}
    </Row>
  );
}

/** An option's value is the key that names the part, a space, and the name. */
interface Option {
  value: string;
  label: string;
}

function useOptions(): { group: string; items: Option[] }[] {
  const { draft, choices } = useForm();
  const indices = useRunnable().filter(({ id, unit }) => unit.compounds && id !== draft.get(['id']));
  const groups = Map.groupBy(indices, ({ isBacktest }) => (isBacktest ? 'Backtests' : 'Indices'));
  return [
    ...Array.from(groups, ([group, own]) => ({
      group,
      items: own.map(({ id, name }) => ({ value: `index ${id}`, label: `${name} · ${id}` })),
    })),
    {
      group: 'Published levels',
      items: choices.lists.published.map((name) => ({ value: `published ${name}`, label: `${name}, as published` })),
    },
  ].filter(({ items }) => items.length > 0);
}

function optionOf(draft: DraftText, part: Path): string {
  const key = draft.written([...part, 'published']) === undefined ? 'index' : 'published';
  return `${key} ${textOf(draft.get([...part, key]))}`;
}

/** A published series starts without a currency, so that the user has to state it. */
function entryOf(option: string, weight: unknown): Record<string, unknown> {
  const [key] = option.split(' ');
  return { [key]: option.slice(key.length + 1), weight };
}

function PartRow({ part, number, isOnly }: { part: Path; number: number; isOnly: boolean }): ReactNode {
  const { draft, choices, change } = useForm();
  const options = useOptions();
  const [chosen, weight, label] = [optionOf(draft, part), [...part, 'weight'], `Part ${number}`];
  const isListed = options.some(({ items }) => items.some(({ value }) => value === chosen));
  const remove = !isOnly && (
    <CloseButton
      size="sm"
      aria-label={`Remove part ${number}`}
      title="Remove"
      onClick={() => change((each) => each.remove(part))}
    />
  );
  return (
    <Row
      label={label}
      end={remove}
      hint={draft.written([...part, 'copy']) !== undefined && 'a recorded copy, which follows no edit'}
    >
      <NativeSelect
        aria-label={label}
        w={chosen.startsWith('published') ? 200 : 290}
        value={chosen}
        data={isListed ? options : [{ value: chosen, label: chosen.replace(/^\w+ /, '') }, ...options]}
        onChange={({ currentTarget: { value } }) =>
          change((each) => each.replace(part, entryOf(value, each.written(weight))))
        }
      />
      {chosen.startsWith('published') && (
        <OneField path={[...part, 'currency']} label={`Currency of part ${number}`} of={choices.lists.currencies} />
      )}
      <NumberField path={weight} label={`Weight of part ${number}`} unit="%" scale={0.01} />
    </Row>
  );
}

export function PartsForm(): ReactNode {
  const { draft, change } = useForm();
  const parts = draft.items(['parts']);
  const taken = parts.map((part) => optionOf(draft, part));
  const free = useOptions()
    .flatMap(({ items }) => items)
    .find(({ value }) => !taken.includes(value));
  const hasRest = parts.some((part) => draft.get([...part, 'weight']) === 'rest');
  const add = free && (
    <Button
      variant="default"
      onClick={() => change((each) => each.append(['parts'], entryOf(free.value, hasRest ? 0 : 'rest')))}
    >
      Add a part
    </Button>
  );
  return (
    <Panel title="Parts" note="Each rebalance resets these weights. One may be “rest”" actions={add}>
      {parts.map((part, at) => (
        <PartRow key={part.join()} part={part} number={at + 1} isOnly={parts.length === 1} />
      ))}
    </Panel>
  );
}
