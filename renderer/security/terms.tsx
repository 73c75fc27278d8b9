import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SecurityView } from '../../service/securities/security-view.ts';
import { Facts } from '../kit/facts.tsx';
import { Term } from '../kit/term.tsx';
import classes from './security-panel.module.css';

export function Terms({ security }: { security: SecurityView }): ReactNode {
  const facts = security.terms.map(({ label, value, isDefault }) => ({
    label,
    value: isDefault ? (
      <Term help="The imported row leaves this blank, so the market's convention is used.">{value}</Term>
    ) : (
      value
    ),
  }));
  return (
    <div className={classes.terms}>
      <Facts facts={facts} columns={2} />
      <Text size="xs" c="dimmed" mt={6}>
        As of {security.day}. Terms from {security.source}.{' '}
        {security.conventions && (
          <Term help={`${security.conventions.source}.`}>{`Conventions of ${security.conventions.of}.`}</Term>
        )}
      </Text>
    </div>
  );
}
