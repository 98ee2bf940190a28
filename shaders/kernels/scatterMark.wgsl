import package::scatter::kernels::mark::rng_main; // This released path forwards to it.
