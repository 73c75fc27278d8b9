import type { ReactNode } from 'react';
import type { TabProps } from '../run-query.ts';
import { CellScores } from './liquidity/cell-scores.tsx';
import { LiquidityMapPanel } from './liquidity/liquidity-map.tsx';
import type { ViewProps } from './summary.tsx';

export type PictureProps<Picture> = ViewProps & TabProps & { picture: Picture };

interface Drawing {
  /** Stands beside the funnel. */
  main: ReactNode;
  /** Under both, at full width. */
  detail?: ReactNode;
}

export function pictureOf(props: ViewProps & TabProps): Drawing {
  const { picture } = props.view;
  switch (picture.kind) {
    case 'liquidity-map':
      return {
        main: <LiquidityMapPanel {...props} picture={picture} />,
        detail: <CellScores {...props} picture={picture} />,
      };
    case 'none':
      return { main: null };
  }
}
