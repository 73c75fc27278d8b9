import type { Bond } from '../../market/bond.ts';
import { defineRule, type WeightingLogic } from '../rule.ts';
import { shareOut } from './share-out.ts';

export const groupShare = defineRule('group-share', {}, (): WeightingLogic<Bond> => ({
  title: 'Bucket weights',
  text:
    'Each bucket keeps its share of the market value of the universe. The weight of buckets with no selected bond is spread over the ' +
    'others in proportion. Inside a bucket the selected bonds weigh by market value.',
  weigh: (selected, pool, { groupOf }) => shareOut(selected, pool, [groupOf]),
}));
