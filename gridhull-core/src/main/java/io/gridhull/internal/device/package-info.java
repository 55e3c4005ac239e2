/** What all kinds of device share: their rows in a program, and their answers to prices. */
@NullMarked
package io.gridhull.internal.device;

import org.jspecify.annotations.NullMarked;
