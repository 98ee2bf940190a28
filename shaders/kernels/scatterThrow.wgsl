import package::scatter::kernels::throw::rng_main; // This released path forwards to it.
