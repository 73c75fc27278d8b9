import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Page } from './layout.tsx';
import { Empty } from './states.tsx';

/** For `<Route path="*">`. */
export function NotFound(): ReactNode {
  const action = (
    <Button component={Link} to="/">
      Go to the first screen
    </Button>
  );
  return (
    <Page title="Not found">
      <Empty title="There is no view at this address." action={action}>
        Go back, or choose a screen on the left.
      </Empty>
    </Page>
  );
}
