import { el } from '../../shell/dom.js';
import { Figures } from '../../shell/figures.js';
import type { Gpu } from '../../shell/gpu.js';
import { messageOf } from '../../shell/notice.js';
import { grouped, rounded } from '../../shell/numbers.js';
import { type Page, restartable, type View } from '../../shell/page.js';
import { Resources } from '../../shell/resources.js';
import { showSnippet } from '../snippet.js';
import { viewLinks } from '../views.js';
import { addControls } from './controls.js';
import { paint, rangeOf, sampleOnCpu, sampleOnGpu, sketch } from './picture.js';
import { fieldOf, SIZE, snippetOf } from './recipe.js';

function mount(view: View, gpu: Gpu | string): void {
  const { stage, panel, below, signal } = view;
  const canvas = el('canvas', { class: 'picture', role: 'img', 'aria-label': 'The noise' });
  const problem = el('p', { class: 'problem', role: 'alert' });
  const figures = new Figures({ low: 'Darkest', high: 'Lightest', check: 'GPU against CPU' });
  const listing = el('div', { class: 'snippet' });
  stage.append(el('div', { class: 'plot' }, canvas, problem), figures.element);
  panel.append(viewLinks('noise'));
  const readRecipe = addControls(view, () => run());
  below.append(el('section', {}, el('h2', {}, 'The code for this noise'), listing));

  const run = restartable(
    signal,
    async (current) => {
      figures.clear();
      const recipe = readRecipe();
      const field = fieldOf(recipe);
      problem.textContent = '';
      showSnippet(listing, snippetOf(recipe));
      sketch(canvas, field);

      const values = await sampleOnCpu(field, current);
      paint(canvas, values);
      const [low, high] = rangeOf(values);
      figures.set('low', rounded(low, 4));
      figures.set('high', rounded(high, 4));
      if (typeof gpu === 'string') return figures.set('check', 'No GPU', 'drawn on the CPU');

      const onGpu = await sampleOnGpu(field, new Resources(gpu.device, current));
      const wrong = onGpu.filter((value, i) => value !== values[i]).length;
      if (wrong > 0) figures.set('check', 'Different', `in ${grouped(wrong)} samples`, 'bad');
      else figures.set('check', 'Identical', `${SIZE.join(' × ')} samples`, 'good');
    },
    (error) => {
      problem.textContent = messageOf(error);
      showSnippet(listing);
    },
  );
  run();
}

export const page: Page = {
  title: 'Shape a noise',
  lede: 'Choose a basis, layer it and bend it. The code below gives the same bits on a GPU and on a server.',
  partOf: 'lab',
  sources: {},
  mount,
  mountOnCpu: mount,
};
