import package::scatter::kernels::write::rng_main; // This released path forwards to it.
