import { Form } from '../../shell/form.js';
import type { View } from '../../shell/page.js';
import { parseNumber } from '../cells.js';
import { BASES, type BasisName, type Recipe } from './recipe.js';

const named = <T extends string>(...names: T[]): Record<T, string> =>
  Object.fromEntries(names.map((name) => [name, name])) as Record<string, string>;

const BASIS_NAMES = named(...(Object.keys(BASES) as BasisName[]));
const OCTAVES = named('1', '2', '3', '4', '5', '6', '7', '8');

function numberField(form: Form, key: string, label: string, fallback: number): () => number {
  const text = form.text(key, label, `${fallback}`);
  return () => parseNumber(key, text());
}

/** Adds the controls. The reader that it returns throws on text that is no number. */
export function addControls({ panel, state }: View, onChange: () => void): () => Recipe {
  const addForm = (): Form => {
    const form = new Form(state, () => {
      showCellOptions();
      onChange();
    });
    panel.append(form.element);
    return form;
  };

  const first = addForm();
  const basis = first.choice('basis', 'Basis', BASIS_NAMES, 'simplexNoise');
  const frequency = numberField(first, 'frequency', 'Frequency', 0.006);

  const cells = addForm();
  const output = cells.choice(
    'output',
    'Output',
    named('nearest', 'second', 'edge', 'cell'),
    'nearest',
  );
  const metric = cells.choice(
    'metric',
    'Metric',
    named('euclidean', 'manhattan', 'chebyshev'),
    'euclidean',
  );
  const isCellular = (): boolean => basis() === 'cellularNoise';
  const showCellOptions = (): boolean => (cells.element.hidden = !isCellular());
  showCellOptions();

  const rest = addForm();
  const fractal = rest.choice('fractal', 'Fractal', named('sum', 'ridged', 'billow'), 'ridged');
  const octaves = rest.choice('octaves', 'Octaves', OCTAVES, '5');
  const gain = numberField(rest, 'gain', 'Gain', 0.5);
  const lacunarity = numberField(rest, 'lacunarity', 'Lacunarity', 2);
  const warp = rest.choice('warp', 'Warp by', { none: 'nothing', ...BASIS_NAMES }, 'simplexNoise');
  const amplitude = numberField(rest, 'amplitude', 'Warp amplitude', 30);
  const seed = rest.seed('marble');

  return () => {
    const shared = { seed: seed(), frequency: frequency() };
    const options = {
      ...shared,
      ...{ fractal: fractal(), octaves: Number(octaves()), gain: gain(), lacunarity: lacunarity() },
      ...(isCellular() && { output: output(), metric: metric() }),
    };
    const noise = { basis: basis(), options };
    const mover = warp();
    if (mover === 'none') return { noise };
    const by = { basis: mover, options: { ...shared, octaves: 2 } };
    return { noise, warp: { by, amplitude: amplitude() } };
  };
}
