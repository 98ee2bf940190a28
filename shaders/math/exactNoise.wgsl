import package::noise::bases::exactGradient::rng_exact_perlin2; // This released path forwards to it.
