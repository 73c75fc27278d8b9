import type { ReactNode } from 'react';
import type { Picture } from '../../../service/indices/pictures/picture.ts';
import type { TabProps } from '../../runs/run-query.ts';
import { BucketDetail } from './buckets/bucket-detail.tsx';
import { BucketMapPanel } from './buckets/bucket-map.tsx';
import { CurvePanel } from './curve/curve-panel.tsx';
import { Interpolation } from './curve/interpolation.tsx';
import { funnelOf } from './filters.ts';
import { CellScores } from './liquidity/cell-scores.tsx';
import { LiquidityMapPanel } from './liquidity/liquidity-map.tsx';
import { RankingPanel } from './ranking/ranking-panel.tsx';
import { SleeveShares } from './sleeves/sleeve-shares.tsx';
import { StockDetail } from './stocks/stock-detail.tsx';
import { StockLimitsPanel } from './stocks/stock-limits.tsx';
import type { ViewProps } from './summary.tsx';
import { TermDetail } from './terms/term-detail.tsx';
import { TermMapPanel } from './terms/term-map.tsx';

export type PictureProps<Shown> = ViewProps & TabProps & { picture: Shown };

interface Drawing {
  /** Shown beside the funnel. */
  main: ReactNode;
  /** Shown below the picture and the funnel, at full width. */
  detail: ReactNode;
}

export function pictureOf(props: ViewProps & TabProps, picture: Picture = props.view.picture): Drawing {
  const draw = <Shown,>(shown: Shown, ...[Main, Detail]: ((props: PictureProps<Shown>) => ReactNode)[]): Drawing => ({
    main: <Main {...props} picture={shown} />,
    detail: !props.view.bridge.some(({ label }) => label === props.filters.cell) && (
      <Detail {...props} picture={shown} />
    ),
  });
  switch (picture.kind) {
    case 'liquidity-map':
      return draw(picture, LiquidityMapPanel, CellScores);
    case 'bucket-map':
      return draw(picture, BucketMapPanel, BucketDetail);
    case 'term-map':
      return draw(picture, TermMapPanel, TermDetail);
    case 'stock-limits':
      return draw(picture, StockLimitsPanel, StockDetail);
    case 'none':
      return { main: null, detail: null };
    case 'ranking':
      return {
        main: <RankingPanel {...props} picture={picture} />,
        detail: picture.stocks && <StockDetail {...props} picture={picture.stocks} />,
      };
    case 'curve':
      return draw(picture, CurvePanel, Interpolation);
    case 'sleeves': {
      const { sleeve } = funnelOf(props.view, props.filters.sleeve);
      const chosen = picture.sleeves.find(({ name }) => name === sleeve) ?? picture.sleeves[0];
      const { main, detail } = pictureOf(props, chosen.picture);
      const shares = (
        <SleeveShares sleeves={picture.sleeves} chosen={chosen.name} onChoose={props.filters.setSleeve}>
          {main}
        </SleeveShares>
      );
      return { main: shares, detail };
    }
  }
}
