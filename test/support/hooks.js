// Runs before each test file. Other modules are loaded once a worker, so they cannot hold hooks.
import { afterAll, afterEach, beforeEach, expect, vi } from 'vitest';
import './equality.js';
import { destroyOwnDevices, device } from './gpu.js';

beforeEach(() => void device.pushErrorScope('validation'));
afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());
afterAll(() => {
  vi.restoreAllMocks();
  destroyOwnDevices();
});
