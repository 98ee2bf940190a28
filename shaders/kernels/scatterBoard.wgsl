import package::scatter::kernels::board::rng_scatter_board; // This released path forwards to it.
