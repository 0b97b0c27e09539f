package dev.scanwash.model.net;

/** How a decoder doubles its feature maps. */
enum Upsampling {
  /** By repeating or shuffling pixels, which leaves no checkerboard. */
  PLAIN,

  /** By a transposed convolution, as in the original CycleGAN. */
  TRANSPOSED
}
