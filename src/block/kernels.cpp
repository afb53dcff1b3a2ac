// Block kernels.
