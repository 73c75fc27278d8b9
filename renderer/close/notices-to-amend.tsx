import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Cautions } from '../kit/cautions.tsx';
import { Panel } from '../kit/layout.tsx';
import type { TodayProps } from './indices-grid.tsx';

export function NoticesToAmend({ today }: TodayProps): ReactNode {
  return today.noticesToAmend.map(({ proposal, index, text }) => (
    <Panel
      key={proposal}
      title={`Amended notice due: ${index}`}
      actions={
        <Button component={Link} to={`/reviews/proposals/${proposal}`} variant="default">
          Open proposal {proposal}
        </Button>
      }
    >
      <Cautions texts={[text]} />
    </Panel>
  ));
}
