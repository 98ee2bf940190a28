import package::kernels::swiftShaderFill::rng_fill; // This released path forwards to it.
