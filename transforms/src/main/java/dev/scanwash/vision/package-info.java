/** Image operations on top of OpenCV, whose native memory never leaves this package. */
@NullMarked
package dev.scanwash.vision;

import org.jspecify.annotations.NullMarked;
