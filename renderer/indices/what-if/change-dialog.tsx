import { NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Verb } from '../../../core/what-if/change.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import type { WhatIfChoices } from '../../../service/what-if/what-if.ts';
import { api } from '../../kit/api.ts';
import { isNumber } from '../../kit/fields.tsx';
import { FormDialog } from '../../kit/form-dialog.tsx';
import { Picker, securityOptions } from './picker.tsx';

const FIGURES = {
  amount: { label: 'Amount', hint: '1500', unit: 'm' },
  notches: { label: 'Notches', hint: '1', unit: '' },
  move: { label: 'Move (%)', hint: '-5', unit: '%' },
  coupon: { label: 'Coupon (%)', hint: '3.25', unit: '%' },
  maturity: { label: 'Maturity', hint: 'YYYY-MM-DD', unit: '' },
  price: { label: 'Price', hint: '100', unit: '' },
};
type Figure = keyof typeof FIGURES;

interface Form {
  title: string;
  subject: string;
  figures: Figure[];
  holds: WhatIfChoices['kind'][];
  help?: string;
}

const ISSUER = 'Issuer';
const RATING = { subject: ISSUER, help: 'Every agency moves every bond of the issuer by that many notches.' };
const FORMS: Record<Verb, Form> = {
  tap: { title: 'Tap a bond', subject: 'Bond', figures: ['amount'], holds: ['bond'] },
  buyback: { title: 'Buy back a bond', subject: 'Bond', figures: ['amount'], holds: ['bond'] },
  issue: {
    ...{ title: 'Add a new issue', subject: 'Modelled on', holds: ['bond'] },
    figures: ['coupon', 'maturity', 'amount', 'price'],
    help: "A plain fixed-coupon bond, with that bond's issuer, currency, conventions and ratings.",
  },
  downgrade: { title: 'Downgrade an issuer', ...RATING, figures: ['notches'], holds: ['bond'] },
  upgrade: { title: 'Upgrade an issuer', ...RATING, figures: ['notches'], holds: ['bond'] },
  price: {
    ...{ title: 'Move a price', subject: 'Security', figures: ['move'], holds: ['bond', 'stock'] },
    help: 'In percent of the price, and negative for a fall.',
  },
  float: { title: 'Move a free float', subject: 'Stock', figures: ['move'], holds: ['stock'] },
};

interface ChangeDialogProps {
  run: RunQuery;
  day: string | undefined;
  choices: WhatIfChoices;
  changes: readonly string[];
  onChange: (changes: readonly string[]) => void;
  onClose: () => void;
}

/** Writes a change as text, which the service checks before it goes into the address. */
export function ChangeDialog({ run, day, choices, changes, onChange, onClose }: ChangeDialogProps): ReactNode {
  const verbs = (Object.keys(FORMS) as Verb[]).filter((each) => FORMS[each].holds.includes(choices.kind));
  const [verb, setVerb] = useState(verbs[0]);
  const [chosen, setChosen] = useState<Partial<Record<'issuer' | 'security', string | null>>>({});
  const [typed, setTyped] = useState<Partial<Record<Figure, string>>>({ price: '100', notches: '1' });
  const check = useMutation({
    mutationFn: async (all: string[]) => {
      await api['what-if'].check.$get({ query: { ...run, day, changes: all } });
      onChange(all);
    },
  });
  const form = FORMS[verb];
  const whose = form.subject === ISSUER ? 'issuer' : 'security';
  const subject = chosen[whose] ?? null;
  const currency = choices.securities.find(({ id }) => id === subject)?.currency;
  const figures = form.figures.map((name) => {
    const text = (typed[name] ?? '').replace(/\s/g, '');
    return isNumber(text.replace(/^[+−]/, '')) ? text + FIGURES[name].unit : text;
  });
  return (
    <FormDialog
      title="What if"
      verb="Add the change"
      write={check}
      input={[...changes, [verb, subject, ...figures].join(' ')]}
      disabled={subject === null || figures.includes('')}
      onClose={onClose}
    >
      <NativeSelect
        label="Change"
        data-autofocus
        value={verb}
        data={verbs.map((value) => ({ value, label: FORMS[value].title }))}
        onChange={({ currentTarget }) => {
          setVerb(currentTarget.value as Verb);
          check.reset();
        }}
      />
      <Picker
        key={whose}
        label={form.subject}
        placeholder={whose === 'issuer' ? 'Type a name' : 'Type a name or an id'}
        data={whose === 'issuer' ? choices.issuers : securityOptions(choices)}
        value={subject}
        onChange={(value) => setChosen({ ...chosen, [whose]: value })}
        {...(whose === 'issuer' &&
          choices.issuers.length === 0 && { error: 'No issuer has a rating. Import the ratings table.' })}
      />
      <SimpleGrid cols={2} spacing="xs">
        {form.figures.map((name) => (
          <TextInput
            key={name}
            label={name === 'amount' ? `Amount (${currency ? `${currency} m` : 'millions'})` : FIGURES[name].label}
            classNames={{ input: 'figure' }}
            placeholder={FIGURES[name].hint}
            value={typed[name] ?? ''}
            onChange={({ currentTarget }) => setTyped({ ...typed, [name]: currentTarget.value })}
          />
        ))}
      </SimpleGrid>
      <Text size="xs" c="dimmed">
        {form.help} Nothing is stored.
      </Text>
    </FormDialog>
  );
}
