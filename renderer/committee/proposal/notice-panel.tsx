import { Button, Modal, Stack, Text } from '@mantine/core';
import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Report } from '../../../service/reports/report.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Panel } from '../../kit/layout.tsx';
import { DownloadMenu } from '../../reports/download-menu.tsx';
import { ReportView } from '../../reports/report-view.tsx';
import classes from '../committee.module.css';

type NoticeProps = { notice: Report; title?: string } & Pick<ComponentProps<typeof DownloadMenu>, 'fetchFile'>;

export function NoticePanel({ notice, fetchFile, title = 'Public notice' }: NoticeProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const actions = (
    <>
      <Button variant="default" onClick={() => setOpen(true)}>
        Read all of it
      </Button>
      <DownloadMenu report={notice} fetchFile={fetchFile} label="Download the notice" />
    </>
  );
  return (
    <Panel title={title} note="A draft. Nothing is published from here" actions={actions}>
      <Stack gap={6}>
        <Cautions texts={notice.warnings} />
        <Text className={classes.prose}>{notice.summary.join(' ')}</Text>
      </Stack>
      <Modal
        opened={isOpen}
        onClose={() => setOpen(false)}
        size={980}
        title={<Text fw={600}>{notice.title}</Text>}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Stack gap="sm">
          <ReportView report={notice} />
        </Stack>
      </Modal>
    </Panel>
  );
}
