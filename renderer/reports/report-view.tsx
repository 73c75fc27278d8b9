import type { ReactNode } from 'react';
import type { Report } from '../../service/reports/report.ts';
import { Panel } from '../kit/layout.tsx';

/** A column of panels, for a `Page`. The screen around it shows the title and the status. */
export function ReportView({ report }: { report: Report }): ReactNode {
  return <Panel title="In short">{report.summary.join(' ')}</Panel>;
}
