import { Button, FileButton, Group, Text } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import { pickHandle } from './prices-source.ts';
import { type Ticks, useTicker } from './ticker.ts';

function stateInWords({ source, watching }: Ticks, everySeconds: number, canWatch: boolean): string {
  if (source && watching) return `Reading ${source.name} every ${everySeconds} seconds.`;
  if (!canWatch) {
    const read = source ? `${source.name} was read once. ` : '';
    return `${read}This window cannot watch a file: choose it for each tick, or run iwb intraday --watch.`;
  }
  if (source) return `Stopped reading ${source.name}.`;
  return `Choose the CSV of id and price that your terminal rewrites. It is read every ${everySeconds} seconds.`;
}

export function FileControls({ index, everySeconds }: { index: string; everySeconds: number }): ReactNode {
  const [ticks, ticker] = useTicker(index);
  const { source, watching } = ticks;
  const [canWatch, setCanWatch] = useState(window.showOpenFilePicker !== undefined);
  const resetInput = useRef<() => void>(null);

  async function choose(): Promise<void> {
    const handle = await pickHandle();
    if (handle === 'unavailable') setCanWatch(false);
    else if (handle !== 'cancelled') ticker.start(handle, everySeconds);
  }

  function readOnce(file: File | null): void {
    if (file) ticker.start(file, everySeconds);
    // Otherwise choosing the same file again would be no change.
    resetInput.current?.();
  }

  const variant = source ? 'default' : 'filled';
  return (
    <Group gap="xs">
      {canWatch ? (
        <Button variant={variant} onClick={() => void choose()}>
          Choose prices file…
        </Button>
      ) : (
        <FileButton onChange={readOnce} resetRef={resetInput}>
          {(props) => (
            <Button variant={variant} {...props}>
              Read prices file…
            </Button>
          )}
        </FileButton>
      )}
      {source && canWatch && (
        <Button variant="default" onClick={() => (watching ? ticker.stop() : ticker.start(source, everySeconds))}>
          {watching ? 'Stop' : 'Resume'}
        </Button>
      )}
      <Text c="dimmed" role="status">
        {stateInWords(ticks, everySeconds, canWatch)}
      </Text>
    </Group>
  );
}
