import { Box, Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { IN_FORCE, RULES_VERSION } from '../../display/settings.ts';
import { api, useApi } from '../kit/api.ts';
import { Cautions } from '../kit/cautions.tsx';
import { type ComparedQuery, withSettings } from './addresses.ts';

interface Props {
  run: ComparedQuery;
  /** A sweep runs the first version even where no parameter is set. */
  isSwept?: boolean;
  /** Gets the run's settings with the version in force among them. */
  onSwitch: (set: string) => void;
}

/** Warns that a what-if starts from rules that the committee has since changed, and offers those in force. */
export function SupersededRules({ run: { index, set }, isSwept = false, onSwitch }: Props): ReactNode {
  const query = { index, set, swept: isSwept ? ('true' as const) : undefined };
  const { data } = useApi(['superseded', query], (options) => api.backtests.superseded.$get({ query }, options));
  if (!data) return null;
  return (
    <Group gap="xs" wrap="nowrap">
      <Box flex={1}>
        <Cautions texts={[data.canSwitch ? data.finding : data.text]} />
      </Box>
      {data.canSwitch && (
        <Button variant="default" onClick={() => onSwitch(withSettings(set, { [RULES_VERSION]: IN_FORCE }))}>
          Use the version in force
        </Button>
      )}
    </Group>
  );
}
