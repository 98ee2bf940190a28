import { test } from 'vitest';
import * as library from 'webgpu-random';
import { expectPicture, expectSparks, readSparks, twinSparks } from '../support/sparks.js';
import { colours, withRecipe } from './recipe.js';

const twin = twinSparks(library);

test.each(['typegpu', 'babylon'])('%s computes the sparks of the twin, and shows them', (name) =>
  withRecipe(name, async (page) => {
    expectPicture(await colours(page, 2), twin);
    expectSparks(await readSparks(page), twin);
  }),
);
