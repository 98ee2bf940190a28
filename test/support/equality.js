// Gives toEqual a quick way with typed arrays, which it otherwise walks item by item.
import { expect } from 'vitest';
import { sameBits } from './statistics.js';

// Whatever this does not find equal is left to Vitest.
expect.addEqualityTesters([(a, b) => sameBits(a, b) || undefined]);
