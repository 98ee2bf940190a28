import package::kernels::prefixSum::rows::rng_prefix_together; // This released path forwards to it.
