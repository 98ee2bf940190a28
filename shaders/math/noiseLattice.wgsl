import package::noise::lattice::rng_noise_key; // This released path forwards to it.
