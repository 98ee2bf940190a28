/** The GPU stopped serving: the device was lost, or its memory ran out. The CPU could carry on. */
export class GpuFailure extends Error {
  constructor(
    where: string,
    readonly reason: string,
    cause?: unknown,
  ) {
    const fix = 'resume on a working device with createRandom({ ...rng.save(), device })';
    super(`${where}: ${reason}; ${fix}`, { cause });
  }
}
