import package::noise::kernels::fill::rng_main; // This released path forwards to it.
