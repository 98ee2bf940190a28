import package::scatter::kernels::count::rng_main; // This released path forwards to it.
