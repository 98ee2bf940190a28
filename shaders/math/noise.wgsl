import package::noise::noise::rng_noise_value2; // This released path forwards to it.
