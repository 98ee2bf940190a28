import package::reservoir::weightSum::rng_weight_add; // This released path forwards to it.
