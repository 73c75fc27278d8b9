import type { ReactNode } from 'react';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { Term } from '../../kit/term.tsx';
import { ReturnForm, ScheduleForm, YieldForm } from './calculation-form.tsx';
import { type DraftText, parameterIn } from './draft-text.ts';
import { HEDGE_RATIO, TRADING_COST, WITHHOLDING_TAX } from './edits.ts';
import { ManyField, NumberField, OneField, Row, TextField, textOf, useForm, useFormula } from './fields.tsx';
import { PartsForm, pathsOfParts } from './parts-form.tsx';
import { RANGE_BOUNDS } from './range-form.tsx';
import { optionsOf, ScreensForm } from './screens-form.tsx';
import { RANKING_NUMBERS, SelectionForm } from './selection-form.tsx';
import { weightingNumbers } from './weighting-form.tsx';
import { WeightsForm } from './weights-form.tsx';

const OF_A_YIELD = ['country', 'currency', 'years'];

/** The parameters that have no control elsewhere in the form. */
function otherParameters(draft: DraftText, isPortfolio: boolean): string[] {
  const screens = draft.items(['sleeves']).flatMap((sleeve) => draft.items([...sleeve, 'screens']));
  const shown = [
    ...screens.flatMap((screen) => optionsOf(draft, screen).map(({ key }) => [...screen, key])),
    ...screens.flatMap((screen) =>
      draft.get([...screen, 'rule']) === 'range' ? RANGE_BOUNDS.map((key) => [...screen, key]) : [],
    ),
    ...(isPortfolio ? draft.items(['sleeves']) : []).flatMap((sleeve) => [
      ...RANKING_NUMBERS.map((keys) => [...sleeve, 'selection', ...keys]),
      ...weightingNumbers(draft, [...sleeve, 'weighting']),
    ]),
    ...draft.items(['caps']).flatMap((cap) => ['max', 'min'].map((key) => [...cap, key])),
    ...[HEDGE_RATIO.path, TRADING_COST.path, WITHHOLDING_TAX.path, ...pathsOfParts(draft)],
  ].map((path) => parameterIn(draft.written(path)));
  const names = Object.keys(draft.written(['parameters']) ?? {});
  return names.filter((name) => !shown.includes(name) && (isPortfolio || !OF_A_YIELD.includes(name)));
}

function Parameter({ name }: { name: string }): ReactNode {
  const { draft, choices } = useForm();
  const field = { path: ['parameters', name], label: nameInWords(name) };
  const value = draft.get(field.path);
  const words = [...choices.words, ['true', 'false']].find((each) => each.includes(textOf(value)));
  const note = draft.items(['readings']).find((each) => draft.get([...each, 'parameter']) === name);
  const control = Array.isArray(value) ? (
    <ManyField {...field} of={[]} />
  ) : words ? (
    <OneField {...field} of={words} />
  ) : (
    <NumberField {...field} />
  );
  return (
    <Row label={field.label} hint={note && <Term help={textOf(draft.get([...note, 'text']))}>what it means</Term>}>
      {control}
    </Row>
  );
}

export function DefinitionForm(): ReactNode {
  const { draft } = useForm();
  const { isPortfolio = true, hasParts = false } = useFormula() ?? {};
  const parameters = otherParameters(draft, isPortfolio);
  return (
    <>
      <Panel>
        <Row label="Name and id">
          <TextField path={['name']} label="Name" />
          <TextField path={['id']} label="Id" w={170} />
        </Row>
      </Panel>
      {isPortfolio && !hasParts && <SelectionForm />}
      {hasParts ? <PartsForm /> : isPortfolio ? <WeightsForm /> : <YieldForm />}
      {!hasParts && <ScreensForm />}
      {parameters.length > 0 && (
        <Panel title="Parameters">
          {parameters.map((name) => (
            <Parameter key={name} name={name} />
          ))}
        </Panel>
      )}
      {isPortfolio && <ScheduleForm />}
      {isPortfolio && <ReturnForm />}
    </>
  );
}
