import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Tag } from '../kit/tag.tsx';
import { useProposals } from './queries.ts';
import { proposalAddress } from './words.tsx';

/** Beside an index's name, where it does not rebalance as an approved notice said. */
export function OvertakenLinks({ index }: { index: string }): ReactNode {
  const { data: proposals = [] } = useProposals();
  return proposals
    .filter((proposal) => proposal.index === index && proposal.overtaken === 'needs notice')
    .map(({ number, effective }) => (
      <Anchor
        key={number}
        component={Link}
        to={proposalAddress(number)}
        title={`The rebalance of ${effective} differs from its notice. Proposal ${number} has the amended one`}
        ml={4}
      >
        <Tag of={['Notice overtaken', 'caution']} />
      </Anchor>
    ));
}
