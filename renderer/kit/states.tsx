import { Button, Loader, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconAlertTriangle, IconInbox } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'react-router';
import { ApiError } from './api.ts';
import classes from './layout.module.css';

export function Loading({ label = 'Loading' }: { label?: string }): ReactNode {
  return (
    <div className={`${classes.state} ${classes.late}`} role="status">
      <Loader size="sm" />
      <Text c="dimmed">{label}…</Text>
    </div>
  );
}

interface EmptyProps {
  title: string;
  /** What to do next, as a sentence. */
  children: ReactNode;
  /** A button or link that does it. */
  action?: ReactNode;
  icon?: ReactNode;
}

export function Empty({ title, children, action, icon }: EmptyProps): ReactNode {
  return (
    <div className={classes.state}>
      {icon ?? <IconInbox size={26} stroke={1.5} color="var(--muted)" aria-hidden />}
      <Stack gap={2} maw={560} style={{ whiteSpace: 'pre-line' }}>
        <Text fw={600}>{title}</Text>
        <Text c="dimmed" component="div">
          {children}
        </Text>
      </Stack>
      {action}
    </div>
  );
}

function remedyOf(error: Error): string {
  return error instanceof ApiError
    ? error.remedy
    : 'Your workspace is intact. Reload the window, and report this message if it comes back.';
}

export function ErrorState({ error, retry }: { error: Error; retry?: () => unknown }): ReactNode {
  const lacksData = error instanceof ApiError && error.code === 'missing-data';
  const action = lacksData ? (
    <Button component={Link} to="/data">
      Go to Data
    </Button>
  ) : (
    retry && (
      <Button variant="default" onClick={retry}>
        Try again
      </Button>
    )
  );
  return (
    <div role="alert" className={classes.fill}>
      <Empty
        title={error.message}
        action={action}
        icon={<IconAlertTriangle size={26} stroke={1.5} color="var(--caution)" aria-hidden />}
      >
        {remedyOf(error)}
      </Empty>
    </div>
  );
}

/** For an action that fails while the view stays as it is. */
export function notifyError(error: Error): void {
  notifications.show({
    color: 'red',
    title: error.message,
    message: remedyOf(error),
    autoClose: false,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

export function notify(message: string): void {
  notifications.show({ message, autoClose: 2500, withCloseButton: false, role: 'status' });
}

const FADES_AFTER_MS = 250;

/** A timer starts the fade, because a style that followed `aria-busy` would restyle the whole view twice for each answer. */
function Fading({ isBusy, children }: { isBusy: boolean; children: ReactNode }): ReactNode {
  const [isLate, setLate] = useState(false);
  if (isLate && !isBusy) setLate(false);
  useEffect(() => {
    if (!isBusy) return undefined;
    const timer = setTimeout(() => setLate(true), FADES_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isBusy]);
  return (
    <div className={classes.loaded} aria-busy={isBusy} data-late={isLate || undefined}>
      {children}
    </div>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  label?: string;
  children: (data: Data) => ReactNode;
}

/** A query's loading state, its error, or its data. Data that is about to be replaced fades if the wait is long. */
export function Loaded<Data>({ query, label, children }: LoadedProps<Data>): ReactNode {
  if (query.isError) return <ErrorState error={query.error} retry={() => query.refetch()} />;
  if (query.isPending) return <Loading label={label} />;
  return <Fading isBusy={query.isPlaceholderData}>{children(query.data)}</Fading>;
}
