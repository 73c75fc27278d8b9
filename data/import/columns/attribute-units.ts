import { median } from '../../../core/numbers/median.ts';
import { allOf } from '../../../core/words.ts';
import { UNITS } from '../choices.ts';
import { parseHeader } from '../headers/headers.ts';
import type { SheetLoad } from '../sheet-load.ts';
import { currencySignOf, type Figure, scaled } from '../values/numbers.ts';
import { quoted } from '../wording.ts';

// An attribute is stored as a bare number, so all its values must be in one unit and one currency.

export interface WrittenFigure extends Figure {
  text: string;
  line: number;
}

/** Plain numbers this many times smaller than those with a suffix have probably left theirs out. */
const LOST_SUFFIX = 1000;

const shown = ({ text, line }: WrittenFigure): string => `${quoted(text)} on line ${line}`;
const usualSize = (figures: readonly Figure[]): number => median(figures.map(({ value }) => Math.abs(value)));

const CODES: Partial<Record<string, string>> = {
  ...{ US$: 'USD', C$: 'CAD', CA$: 'CAD', A$: 'AUD', AU$: 'AUD', NZ$: 'NZD' },
  ...{ '£': 'GBP', '€': 'EUR', '¥': 'JPY' },
};
const DOLLARS = ['USD', 'CAD', 'AUD', 'NZD', 'SGD', 'HKD'];

function warnOfCurrencies(load: SheetLoad, name: string, header: string, figures: readonly WrittenFigure[]): void {
  const stated = parseHeader(header).currency ?? (header.includes('$') ? '$' : null);
  const examples = new Map(stated === null ? [] : [[stated, `the header ${quoted(header)}`]]);
  for (const figure of figures) {
    const sign = currencySignOf(figure.text);
    if (sign !== null && !examples.has(CODES[sign] ?? sign)) examples.set(CODES[sign] ?? sign, shown(figure));
  }
  // A bare $ may be any dollar.
  if (DOLLARS.some((code) => examples.has(code))) examples.delete('$');
  if (examples.size > 1)
    load.warnings.add(
      `${name} mixes currencies: ${allOf([...examples.values()])}. The numbers are stored unconverted, so a screen, a ranking or a weight on them would be wrong. Convert them to one currency, and import them again.`,
    );
}

/** Warns of figures that are not in one unit. Returns each figure's value in the unit that the header or the name states. */
export function inOneUnit(
  load: SheetLoad,
  name: string,
  header: string,
  figures: readonly WrittenFigure[],
): (figure: Figure) => number {
  const { notes, warnings } = load;
  const { plain = [], percent = [], scaled: suffixed = [] } = Object.groupBy(figures, ({ form }) => form);
  if (percent.length > 0 && plain.length > 0)
    warnings.add(
      `Only some values of ${name} have a percent sign: ${shown(percent[0])}, but ${shown(plain[0])}. 45% is stored as 45, and 0.45 as 0.45. Write them all in one way.`,
    );
  else if (percent.length > 0) notes.add(`${name} is in percent: 45% is stored as 45.`);
  warnOfCurrencies(load, name, header, figures);
  if (suffixed.length === 0) return ({ value }) => value;
  const unit = parseHeader(header).unit ?? parseHeader(name).unit;
  if (unit !== null && UNITS[unit] > 1) {
    const inUnit = ({ value, form }: Figure): number => (form === 'scaled' ? scaled(value, 1 / UNITS[unit]) : value);
    warnings.add(
      `${name} is in ${unit}s by its name, so ${shown(suffixed[0])} is stored as ${inUnit(suffixed[0])}${suffixed.length > 1 ? ', and others with a suffix likewise' : ''}. If that is not its unit, take the unit out of the name.`,
    );
    return inUnit;
  }
  const sized = plain.filter(({ value }) => value !== 0);
  if (sized.length > 0 && usualSize(suffixed) >= LOST_SUFFIX * usualSize(sized))
    warnings.add(
      `${name} may mix units: ${shown(suffixed[0])} is stored as ${suffixed[0].value}, but ${shown(sized[0])} as ${sized[0].value}. If the plain numbers are in thousands or millions, say so in the header, as "Revenue (million)".`,
    );
  return ({ value }) => value;
}
