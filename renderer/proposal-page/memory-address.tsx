import { type ReactNode, useState } from 'react';
import { type Navigator, parsePath, Router, type To } from 'react-router';
import { Standalone, type StandalonePage } from '../kit/standalone.ts';

type Address = ReturnType<StandalonePage['address']>;

const START: Address = { pathname: '/', search: '' };

function addressKeeper(
  simulated: boolean,
  show: (address: Address) => void,
): { page: StandalonePage; navigator: Navigator } {
  let current = START;
  const push = (to: To): void => {
    current = { ...START, search: (typeof to === 'string' ? parsePath(to) : to).search ?? '' };
    show(current);
  };
  return {
    page: { simulated, address: () => current },
    navigator: { push, replace: push, go: () => undefined, createHref: () => '#' },
  };
}

/** The pictures keep their state in the address, which a page opened from a mail program may not be allowed to change. */
export function MemoryAddress({ simulated, children }: { simulated: boolean; children: ReactNode }): ReactNode {
  const [address, setAddress] = useState(START);
  const [{ page, navigator }] = useState(() => addressKeeper(simulated, setAddress));
  return (
    <Standalone value={page}>
      <Router location={address} navigator={navigator}>
        {children}
      </Router>
    </Standalone>
  );
}
