import { Dropzone } from '@mantine/dropzone';
import { fromEvent } from 'file-selector';
import type { ReactNode } from 'react';
import { ApiError } from './api.ts';
import { notifyError } from './states.tsx';

interface Props {
  className: string;
  innerClassName: string;
  onFiles: (files: File[]) => void;
  children: ReactNode;
}

/** The dropzone itself would say nothing of a folder that is empty or cannot be read. */
async function filesOf(event: unknown): Promise<(File | DataTransferItem)[]> {
  const refuse = (message: string): never[] => {
    notifyError(new ApiError({ code: 'bad-input', message, remedy: 'Drop the files themselves, or a zip of them.' }));
    return [];
  };
  try {
    const { type, dataTransfer } = event as Partial<DragEvent>;
    const isFolder =
      type === 'drop' && [...(dataTransfer?.items ?? [])].some((item) => item.webkitGetAsEntry()?.isDirectory);
    const files = await fromEvent(event);
    return isFolder && files.length === 0 ? refuse('The dropped folder has no files.') : files;
  } catch (error) {
    return refuse(`What was dropped could not be read (${(error as Error).message}).`);
  }
}

/** A part of a screen that takes dropped files and folders, and otherwise works as it did. */
export function DropArea({ className, innerClassName, onFiles, children }: Props): ReactNode {
  return (
    <Dropzone
      unstyled
      className={className}
      classNames={{ inner: innerClassName }}
      getFilesFromEvent={filesOf}
      onDrop={onFiles}
      activateOnClick={false}
      activateOnKeyboard={false}
      useFsAccessApi={false}
      enablePointerEvents
      inputProps={{ 'aria-label': 'Dropped files' }}
    >
      {children}
    </Dropzone>
  );
}
