import package::engines::mt19937::rng_mt19937_get; // This released path forwards to it.
