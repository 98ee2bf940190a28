/** The GPU stopped serving: the device was lost, or its memory ran out. The CPU could carry on. */
export class GpuFailure extends Error {
  constructor(
    where: string,
    readonly reason: string,
    cause?: unknown,
    fix = 'resume on a working device with createRandom({ ...rng.save(), device })',
  ) {
    super(`${where}: ${reason}; ${fix}`, { cause });
  }
}

/** The device's compiler refused one of our kernels. The device still works. */
export class CompileFailure extends GpuFailure {
  constructor(where: string, label: string, cause: { message: string }) {
    const reason = `the GPU could not compile the kernel "${label}" (${cause.message})`;
    super(where, reason, cause, "the CPU makes the same values, with backend 'auto' or 'cpu'");
  }
}
