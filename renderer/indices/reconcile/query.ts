import type { RunQuery } from '../../../service/indices/run-request.ts';
import type { TabProps } from '../run-query.ts';

/** What every panel of the Reconcile tab is given. */
export interface ReconcileProps extends TabProps {
  asked: RunQuery & { against: string; tolerance: string | undefined };
}
