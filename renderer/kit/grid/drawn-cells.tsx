import type { ICellRendererComp, ICellRendererParams } from 'ag-grid-community';
import { memo, type ReactNode, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import type { Slot } from './slots.ts';

/** An element that React draws in, and the cell that it stands in now. */
interface Place {
  element: HTMLElement;
  header: string;
  slot: Slot<unknown> | undefined;
}

/** One grid's cells that have a `render`. It is that grid's `context`. */
export class Drawings {
  readonly places: Place[] = [];
  /** React adds over a hundred listeners to each element that it first draws in, so they are used again. */
  readonly #spare: Place[] = [];
  #version = 0;
  #listener: (() => void) | undefined;

  readonly version = (): number => this.#version;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    return () => (this.#listener = undefined);
  };

  take(): Place {
    const spare = this.#spare.pop();
    if (spare) return spare;
    const place = { element: document.createElement('span'), header: '', slot: undefined };
    place.element.style.display = 'contents';
    this.places.push(place);
    return place;
  }

  show(place: Place, header: string, slot: Slot<unknown> | undefined): void {
    Object.assign(place, { header, slot });
    this.#version += 1;
    this.#listener?.();
  }

  release(place: Place): void {
    this.show(place, '', undefined);
    this.#spare.push(place);
  }
}

type Params = ICellRendererParams<Slot<unknown>, unknown, Drawings>;

/** To AG Grid, an empty element. `DrawnCells` fills it. */
export class DrawnCell implements ICellRendererComp {
  #drawings!: Drawings;
  #place!: Place;
  /** AG Grid may take this out of its cell after the place has gone to another. */
  readonly #holder = document.createElement('span');

  init(params: Params): void {
    this.#drawings = params.context;
    this.#place = this.#drawings.take();
    this.#holder.style.display = 'contents';
    this.#holder.append(this.#place.element);
    this.refresh(params);
  }

  getGui(): HTMLElement {
    return this.#holder;
  }

  refresh({ data, colDef }: Params): boolean {
    this.#drawings.show(this.#place, colDef?.colId ?? '', data);
    return true;
  }

  destroy(): void {
    this.#drawings.release(this.#place);
  }
}

const Drawing = memo(function Drawing({ slot, header }: Omit<Place, 'element'>): ReactNode {
  return slot?.row !== undefined && slot.columns.get(header)?.render?.(slot.row);
});

export function DrawnCells({ drawings }: { drawings: Drawings }): ReactNode {
  useSyncExternalStore(drawings.subscribe, drawings.version);
  // The key keeps one row's state from passing to the next that takes its place.
  return drawings.places.map(({ element, header, slot }, at) =>
    createPortal(<Drawing key={`${slot?.id} ${header}`} slot={slot} header={header} />, element, at),
  );
}
