/** Images, bundles, the model store and inference: what the rest of scanwash needs of a model. */
@NullMarked
package dev.scanwash.model;

import org.jspecify.annotations.NullMarked;
