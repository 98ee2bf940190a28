import package::noise::bases::gradient::rng_perlin2; // This released path forwards to it.
