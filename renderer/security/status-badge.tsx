import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Status } from '../../core/analysis/rebalance-changes.ts';

export const STATUS_NAMES: Record<Status, string> = { added: 'Added', kept: 'Kept', deleted: 'Deleted', out: 'Out' };

const TONES: Record<Status, [ink: string, wash: string]> = {
  added: ['--positive', '--positive-wash'],
  kept: ['--accent', '--accent-wash'],
  deleted: ['--negative', '--negative-wash'],
  out: ['--muted', '--line-faint'],
};

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const [ink, wash] = TONES[status];
  return (
    <Badge size="sm" c={`var(${ink})`} bg={`var(${wash})`}>
      {STATUS_NAMES[status]}
    </Badge>
  );
}
