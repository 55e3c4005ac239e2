/** Networks that PyPSA saved as a folder of CSV files or as netCDF. */
@NullMarked
package io.gridhull.internal.io.pypsa;

import org.jspecify.annotations.NullMarked;
