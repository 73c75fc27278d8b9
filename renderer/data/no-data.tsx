import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Empty } from '../kit/states.tsx';

export function NoData({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const action = (
    <Button component={Link} to="/data/import">
      Import files
    </Button>
  );
  return (
    <Empty title={title} action={action}>
      {children}
    </Empty>
  );
}
