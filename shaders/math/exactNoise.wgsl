import package::noise::exactNoise::rng_exact_noise_value2; // This released path forwards to it.
