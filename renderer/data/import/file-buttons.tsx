import { Button, FileButton, Group, Modal, Stack, Textarea } from '@mantine/core';
import { IconClipboard, IconFile, IconFolder } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';

export interface Receiver {
  onFiles: (files: File[]) => void;
  onCells: (text: string) => void;
}

const FOLDERS = { webkitdirectory: '', 'aria-label': 'Folder to import' };

function PasteDialog({ onCells, onClose }: Pick<Receiver, 'onCells'> & { onClose: () => void }): ReactNode {
  const [text, setText] = useState('');
  const read = (): void => {
    onCells(text);
    onClose();
  };
  return (
    <Modal opened onClose={onClose} title="Paste cells" size="lg">
      <Stack gap="sm">
        <Textarea
          data-autofocus
          label="Cells copied from a spreadsheet, with their header row"
          rows={10}
          wrap="off"
          value={text}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        <Button disabled={text.trim() === ''} onClick={read} ml="auto">
          Read cells
        </Button>
      </Stack>
    </Modal>
  );
}

export function FileButtons({ onFiles, onCells, isFirst }: Receiver & { isFirst: boolean }): ReactNode {
  const [isPasting, setPasting] = useState(false);
  const [resetFiles, resetFolder] = [useRef<() => void>(null), useRef<() => void>(null)];
  // Without the reset, choosing the same file again after correcting it would do nothing.
  const take = (files: File[]): void => {
    onFiles(files);
    resetFiles.current?.();
    resetFolder.current?.();
  };
  return (
    <Group gap="xs" wrap="nowrap">
      <FileButton multiple onChange={take} resetRef={resetFiles} inputProps={{ 'aria-label': 'Files to import' }}>
        {(props) => (
          <Button {...props} variant={isFirst ? 'filled' : 'default'} leftSection={<IconFile size={14} />}>
            {isFirst ? 'Choose files' : 'Add files'}
          </Button>
        )}
      </FileButton>
      <FileButton multiple onChange={take} resetRef={resetFolder} inputProps={FOLDERS}>
        {(props) => (
          <Button {...props} variant="default" leftSection={<IconFolder size={14} />}>
            {isFirst ? 'Choose a folder' : 'Add a folder'}
          </Button>
        )}
      </FileButton>
      <Button variant="default" leftSection={<IconClipboard size={14} />} onClick={() => setPasting(true)}>
        Paste cells
      </Button>
      {isPasting && <PasteDialog onCells={onCells} onClose={() => setPasting(false)} />}
    </Group>
  );
}
