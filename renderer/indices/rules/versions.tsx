import { Anchor, Group, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Rules } from '../../../service/indices/rules.ts';
import { Panel } from '../../kit/layout.tsx';

interface VersionsProps {
  versions: Rules['versions'];
  onChoose: (number: string) => void;
}

/** Shows only for an index whose rules the committee has changed. */
export function Versions({ versions, onChoose }: VersionsProps): ReactNode {
  const shown = versions.find(({ isShown }) => isShown);
  if (!shown || versions.length < 2) return null;
  const next = versions.at(shown.number)?.from;
  const span = [shown.from && `from ${shown.from}`, next && `before ${next}`].filter(Boolean).join(' and ');
  return (
    <Panel>
      <Group gap="sm">
        <SegmentedControl
          aria-label="Version"
          value={String(shown.number)}
          onChange={onChoose}
          data={versions.map(({ number, isInForce }) => ({
            value: String(number),
            label: `Version ${number}${isInForce ? ' (in force)' : ''}`,
          }))}
        />
        <Text>
          Governs the days {span}
          {shown.proposal !== null && (
            <>
              , by{' '}
              <Anchor component={Link} to={`/reviews/proposals/${shown.proposal}`} underline="always">
                proposal {shown.proposal}
              </Anchor>
            </>
          )}
          .
        </Text>
      </Group>
    </Panel>
  );
}
