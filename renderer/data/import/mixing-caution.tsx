import type { ReactNode } from 'react';
import { useWorkspace } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';

const MIXING =
  'This workspace holds simulated data, and files imported here are mixed with it. For your own data, start a new one: File › New Workspace, or iwb open mine.iwb --new.';

export function MixingCaution(): ReactNode {
  return useWorkspace().simulated && <Cautions texts={[MIXING]} />;
}
