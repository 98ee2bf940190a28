import package::scatter::kernels::settle::rng_main; // This released path forwards to it.
